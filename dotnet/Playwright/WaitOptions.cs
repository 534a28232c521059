namespace RenderScope.Playwright;

/// <summary>When an app counts as settled.</summary>
public sealed record WaitOptions
{
    /// <summary>How long nothing must render. By default 200 ms.</summary>
    public TimeSpan? Quiet { get; init; }

    /// <summary>How long to wait for that. By default 30 s.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>
    /// How long an open request, or a component that is loading, is waited for before it counts as background work. By
    /// default 10 s. When given, it holds for event handlers too: use zero for one that awaits a dialog's answer.
    /// </summary>
    public TimeSpan? Pending { get; init; }

    /// <summary>Go on although batches have been missed, so that counts may be too low.</summary>
    public bool AllowIncomplete { get; init; }
}
