using Microsoft.AspNetCore.Components;

namespace Demo.Pages.Keys;

/// <summary>The state and handlers of both lists, so that they differ in nothing but the key.</summary>
public abstract class PlanetList : ComponentBase
{
    private static readonly IReadOnlyList<string> SolarSystem =
        ["Mercury", "Venus", "Earth", "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"];

    private readonly List<string> planets = ["Venus", "Earth", "Mars"];

    protected IReadOnlyList<string> Planets => planets;

    protected bool IsFull => planets.Count == SolarSystem.Count;

    protected bool IsEmpty => planets.Count == 0;

    // On a Server host a second click can arrive before the button is disabled, so the handlers check as well.
    protected void Insert()
    {
        if (!IsFull)
        {
            planets.Insert(0, SolarSystem.Except(planets).First());
        }
    }

    protected void RemoveFirst()
    {
        if (!IsEmpty)
        {
            planets.RemoveAt(0);
        }
    }

    protected void Reverse() => planets.Reverse();
}
