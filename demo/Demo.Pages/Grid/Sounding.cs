using Demo.Pages.Samples;

namespace Demo.Pages.Grid;

public sealed record Sounding(int Number, string Place, string Seabed, decimal Depth)
{
    /// <summary>Arithmetic scatters the values, so every run on every runtime gives the same rows.</summary>
    public static Sounding[] Survey(int count)
    {
        string[] seabeds = ["Sand", "Mud", "Gravel", "Rock", "Shell", "Clay", "Weed"];
        return Enumerable.Range(1, count)
            .Select(number => new Sounding(
                number,
                Harbour.All[number % Harbour.All.Count].Name,
                seabeds[number * 3 % seabeds.Length],
                (20 + (number * 7919 % 587)) / 10m))
            .ToArray();
    }
}
