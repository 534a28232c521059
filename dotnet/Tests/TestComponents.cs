using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace RenderScope.Tests;

internal sealed class Parent : ComponentBase
{
    private bool hasChild = true;

    public WeakReference? LastChild { get; private set; }

    public Task Toggle() => InvokeAsync(() =>
    {
        hasChild = !hasChild;
        StateHasChanged();
    });

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (hasChild)
        {
            builder.OpenComponent<Leaf>(0);
            builder.AddComponentReferenceCapture(1, child => LastChild = new(child));
            builder.CloseComponent();
        }
    }

    public Task Refresh() => InvokeAsync(StateHasChanged);

    private sealed class Leaf : ComponentBase;
}

internal sealed class Stubborn : ComponentBase
{
    [Parameter] public int Size { get; set; }

    protected override bool ShouldRender() => false;
}
