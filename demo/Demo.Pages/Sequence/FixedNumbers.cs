using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Sequence;

/// <summary>The second text is always number 1, so the diff sees that only the first has gone.</summary>
public sealed class FixedNumbers : ComponentBase
{
    [Parameter] public bool ShowFirst { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (ShowFirst)
        {
            builder.AddContent(0, "First. ");
        }
        builder.AddContent(1, "Second.");
    }
}
