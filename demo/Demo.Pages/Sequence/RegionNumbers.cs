using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Sequence;

/// <summary>A region has sequence numbers of its own, so each method can count from 0.</summary>
public sealed class RegionNumbers : ComponentBase
{
    [Parameter] public bool ShowWarning { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenRegion(0);
        BuildWind(builder);
        builder.CloseRegion();

        builder.OpenRegion(1);
        BuildSea(builder);
        builder.CloseRegion();
    }

    private void BuildWind(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "li");
        builder.AddContent(1, "Wind: west");
        builder.CloseElement();
        if (ShowWarning)
        {
            builder.OpenElement(2, "li");
            builder.AddAttribute(3, "class", "warning");
            builder.AddContent(4, "Gale later");
            builder.CloseElement();
        }
    }

    private static void BuildSea(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "li");
        builder.AddContent(1, "Sea: moderate");
        builder.CloseElement();
    }
}
