using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Fluent;

public sealed class FluentCounter : ComponentBase
{
    private int rings;

    protected override void BuildRenderTree(RenderTreeBuilder builder) => new FluentBuilder(builder)
        .Open("button")
            .Attribute("id", "fluent-ring")
            .OnClick(Ring)
            .Text("Ring the bell")
        .Close()
        .Open("p")
            .Attribute("id", "fluent-rings")
            .Attribute("class", "readout")
            .Text(FormattableString.Invariant($"Rings: {rings}"))
        .Close();

    private void Ring() => rings++;
}
