using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Menus;

/// <summary>The twin of <see cref="RazorMenu"/>, written against the builder.</summary>
public sealed class BuiltMenu : ComponentBase
{
    private string selected = MenuLabels.First;
    private bool expanded;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var onSelect = EventCallback.Factory.Create<string>(this, Select);

        builder.OpenElement(0, "ul");
        builder.AddAttribute(1, "class", "menu");
        foreach (var label in MenuLabels.Visible(expanded))
        {
            builder.OpenComponent<MenuItem>(2);
            builder.SetKey(label);
            builder.AddComponentParameter(3, nameof(MenuItem.Menu), "built");
            builder.AddComponentParameter(4, nameof(MenuItem.Label), label);
            builder.AddComponentParameter(5, nameof(MenuItem.Selected), label == selected);
            builder.AddComponentParameter(6, nameof(MenuItem.OnSelect), onSelect);
            builder.CloseComponent();
        }
        builder.CloseElement();

        builder.OpenElement(7, "button");
        builder.AddAttribute(8, "id", "built-more");
        builder.AddAttribute(9, "onclick", EventCallback.Factory.Create(this, ToggleMore));
        builder.AddContent(10, expanded ? "Less" : "More");
        builder.CloseElement();
    }

    private void Select(string label) => selected = label;

    private void ToggleMore() => expanded = !expanded;
}
