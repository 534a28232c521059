using System.Diagnostics;

namespace RenderScope.Link;

/// <summary>The time and the ids of one link. They go on across pauses in the recording, since the page's do.</summary>
internal sealed class LinkClock
{
    private readonly long origin = Stopwatch.GetTimestamp();
    private long lastNumber;

    /// <summary>In milliseconds.</summary>
    public double Now => Math.Round(Stopwatch.GetElapsedTime(origin).TotalMilliseconds, 3);

    public long NextNumber() => Interlocked.Increment(ref lastNumber);
}
