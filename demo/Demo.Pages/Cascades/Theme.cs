namespace Demo.Pages.Cascades;

public sealed record Theme(string Name, string Colour)
{
    public static Theme Ocean { get; } = new("Ocean", "#1769aa");

    public static Theme Sunset { get; } = new("Sunset", "#b8471b");

    public static Theme Kelp { get; } = new("Kelp", "#2f7440");
}
