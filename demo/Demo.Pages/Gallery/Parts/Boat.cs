namespace Demo.Pages.Gallery.Parts;

/// <summary>A class, so two boats of one name are not equal.</summary>
public sealed class Boat(int id, string name)
{
    public int Id { get; } = id;

    public string Name { get; set; } = name;

    public static List<Boat> Fleet() => [new(1, "Petrel"), new(2, "Skua"), new(3, "Tern")];
}
