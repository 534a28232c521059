using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Fluent;

/// <summary>The region takes its number from this file, and hides the helper's numbers from its siblings.</summary>
public sealed class MendedOrder : ComponentBase
{
    [Parameter] public bool ShowNotice { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var html = new FluentBuilder(builder);
        if (ShowNotice)
        {
            html.Open("p")
                .Attribute("class", "readout warning")
                .Text("The lock is closed today.")
                .Close();
        }
        html.Region(region => region.NoteField("mended-note"));
        html.Open("small")
            .Text("Only the browser holds this note.")
            .Close();
    }
}
