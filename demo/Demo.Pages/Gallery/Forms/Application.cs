using System.ComponentModel.DataAnnotations;

namespace Demo.Pages.Gallery.Forms;

public sealed class Application
{
    [Required] public string Name { get; set; } = "";

    [Range(1, 12)] public int Crew { get; set; }
}
