namespace Demo.Pages.Fluent;

internal static class FieldHelpers
{
    // BrokenOrder shows its fault only while these lines have lower numbers than its notice.
    public static FluentBuilder NoteField(this FluentBuilder html, string id) => html
        .Open("input")
        .Attribute("id", id)
        .Attribute("aria-label", "Note")
        .Attribute("placeholder", "Note")
        .Close();
}
