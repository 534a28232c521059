namespace Demo.Pages.Mud;

public enum Category
{
    Deck,
    Navigation,
    Rigging,
    Safety,
}

// A class, because two products with equal values are still two rows.
public sealed class Product(string name, Category category, int stock, decimal price)
{
    public string Name { get; } = name;

    public Category Category { get; } = category;

    public int Stock { get; } = stock;

    public decimal Price { get; } = price;

    public static List<Product> OpeningStock() =>
    [
        new("Anchor, 10 kg", Category.Deck, 6, 129.00m),
        new("Brass compass", Category.Navigation, 11, 84.50m),
        new("Fender", Category.Deck, 40, 22.90m),
        new("Hand flare", Category.Safety, 3, 14.25m),
        new("Mooring rope", Category.Rigging, 25, 38.00m),
        new("Shackle", Category.Rigging, 180, 4.75m),
        new("Tow rope", Category.Rigging, 4, 56.40m),
    ];
}
