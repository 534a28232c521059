namespace Demo.Pages.Cascades;

public sealed record Tide(string State, double Metres)
{
    public static Tide Low { get; } = new("Low", 0.8);

    public static Tide High { get; } = new("High", 4.6);
}
