namespace Demo.Pages.Dynamic;

public sealed class Mooring
{
    public string Vessel { get; set; } = "Petrel";

    public DayOfWeek Arrival { get; set; } = DayOfWeek.Friday;

    public int Nights { get; set; } = 2;

    public override string ToString() => FormattableString.Invariant($"{Vessel}: {Arrival} + {Nights}");
}
