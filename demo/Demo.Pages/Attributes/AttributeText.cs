namespace Demo.Pages.Attributes;

/// <summary>Joins the parts of a class or style attribute, leaving out those whose condition is false.</summary>
internal sealed class AttributeText(string separator)
{
    private readonly List<string> parts = [];

    public static AttributeText Classes() => new(" ");

    public static AttributeText Styles() => new("; ");

    public AttributeText Add(string part, bool when = true)
    {
        if (when)
        {
            parts.Add(part);
        }
        return this;
    }

    public override string ToString() => string.Join(separator, parts);
}
