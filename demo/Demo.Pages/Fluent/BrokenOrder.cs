using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Fluent;

/// <summary>The helper's frames carry the lines of another file, so the numbers fall after the notice.</summary>
public sealed class BrokenOrder : ComponentBase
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
        html.NoteField("broken-note");
        html.Open("small")
            .Text("Only the browser holds this note.")
            .Close();
    }
}
