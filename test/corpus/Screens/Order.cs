using System.ComponentModel.DataAnnotations;

namespace Corpus.Screens;

public sealed class Order
{
    public static readonly string[] Cities = ["Bergen", "Cork", "Porto", "Turku"];

    public int Id { get; set; }

    [Required] public string? Customer { get; set; }

    public string City { get; set; } = Cities[0];

    [Range(1, 99)] public int Boxes { get; set; } = 1;

    public bool IsUrgent { get; set; }

    public static List<Order> Samples() => [.. Enumerable.Range(1, 40).Select(id => new Order
    {
        Id = id,
        Customer = $"Customer {id * 7 % 41}",
        City = Cities[id % Cities.Length],
        Boxes = (id * 13 % 20) + 1,
        IsUrgent = id % 3 == 0,
    })];
}
