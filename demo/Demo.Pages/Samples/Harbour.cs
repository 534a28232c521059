namespace Demo.Pages.Samples;

/// <summary>An invented harbour. Its depth is in metres.</summary>
public sealed record Harbour(string Name, int Berths, int Depth)
{
    public static IReadOnlyList<Harbour> All { get; } =
    [
        new("Amber Quay", 24, 9),
        new("Cinder Bay", 61, 14),
        new("Gull Haven", 12, 5),
        new("Slate Point", 38, 11),
    ];
}
