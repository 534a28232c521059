namespace RenderScope.Playwright;

/// <summary>The most that an action may use. What is left null has no limit.</summary>
public sealed record Limits
{
    /// <summary>Renders.</summary>
    public int? Renders { get; init; }

    /// <summary>The components that rendered, each counted once.</summary>
    public int? Components { get; init; }

    /// <summary>Edits as Blazor counts them, with <c>StepIn</c> and <c>StepOut</c>.</summary>
    public int? Edits { get; init; }

    /// <summary>Render batches.</summary>
    public int? Batches { get; init; }

    /// <summary>Renders that changed nothing, in the component or below it.</summary>
    public int? Wasted { get; init; }

    /// <summary>JavaScript interop calls in both directions, without events.</summary>
    public int? Interop { get; init; }

    /// <summary>HTTP requests, from the browser and from the server.</summary>
    public int? Requests { get; init; }

    /// <summary>Commands of EF Core.</summary>
    public int? Queries { get; init; }
}
