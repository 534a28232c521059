using Microsoft.AspNetCore.Components;

namespace Demo.Pages.Cascades;

/// <summary>Owns the root-level source of the <see cref="Tide"/>, and tells its subscribers of a change.</summary>
public sealed class TideStation
{
    private Tide tide = Tide.Low;

    public CascadingValueSource<Tide> Source { get; } = new(Tide.Low, isFixed: false);

    public Task TurnAsync()
    {
        tide = tide == Tide.Low ? Tide.High : Tide.Low;
        return Source.NotifyChangedAsync(tide);
    }
}
