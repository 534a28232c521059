using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Sequence;

/// <summary>Without the first text the second becomes number 0, so the diff takes one for the other.</summary>
public sealed class CountedNumbers : ComponentBase
{
    [Parameter] public bool ShowFirst { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
#pragma warning disable ASP0006 // This component exists to show the mistake that the analyzer reports.
        var seq = 0;
        if (ShowFirst)
        {
            builder.AddContent(seq++, "First. ");
        }
        builder.AddContent(seq++, "Second.");
#pragma warning restore ASP0006
    }
}
