namespace Demo.Pages.Dynamic;

public enum Packing
{
    Crate,
    Barrel,
    Sack,
}

public sealed class Cargo
{
    public string Name { get; set; } = "Tea";

    public int Quantity { get; set; } = 40;

    public bool Fragile { get; set; }

    public Packing Packing { get; set; }

    public override string ToString() =>
        FormattableString.Invariant($"{Name}: {Quantity} × {Packing}{(Fragile ? ", fragile" : "")}");
}
