using System.Diagnostics;
using System.Runtime.CompilerServices;
using RenderScope.Blazor;
using RenderScope.Link;

namespace RenderScope.Tracing;

/// <summary>
/// Makes spans of the activities that a recorded work starts. One that exists only because of this listener is not left
/// as the current one, since <c>HttpClient</c> would then add a <c>traceparent</c> header to the app's requests.
/// </summary>
internal abstract class QuietActivities : IDisposable
{
    [ThreadStatic]
    private static Activity? before;

    private readonly ConditionalWeakTable<Activity, Tuple<Tracer, TraceSpan>> open = [];
    private readonly ActivityListener listener;

    /// <param name="wanted">How much of an activity is needed.</param>
    protected QuietActivities(Func<string, bool> hearsSource, ActivitySamplingResult wanted)
    {
        listener = new()
        {
            ShouldListenTo = source => hearsSource(source.Name),
            Sample = (ref ActivityCreationOptions<ActivityContext> _) => Sample(wanted),
            ActivityStarted = activity => Guarded(Started, activity),
            ActivityStopped = activity => Guarded(Stopped, activity),
        };
        ActivitySource.AddActivityListener(listener);
    }

    public void Dispose() => listener.Dispose();

    protected abstract bool Hears(Tracer tracer);

    /// <summary>Null for one that is to be left out.</summary>
    protected abstract TraceSpan? Begin(Activity activity, Tracer tracer);

    protected abstract void End(Activity activity, Tracer tracer, TraceSpan span);

    private static void Guarded(Action<Activity> step, Activity activity)
    {
        try
        {
            step(activity);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // It would otherwise fail the app's own work.
        }
    }

    private static bool HasOneListener(ActivitySource source) =>
        source.ReadField("_listeners") is { } all && all.GetType().GetProperty("Count")?.GetValue(all) is 1;

    private Tracer? TracerNow() => WorkClock.Current?.Tracer is { IsOn: true } tracer && Hears(tracer) ? tracer : null;

    private ActivitySamplingResult Sample(ActivitySamplingResult wanted)
    {
        before = Activity.Current;
        return TracerNow() is null ? ActivitySamplingResult.None : wanted;
    }

    private void Started(Activity activity)
    {
        var earlier = before;
        before = null;
        if (TracerNow() is not { } tracer)
        {
            return;
        }
        // A source with no name stands for `new Activity`, which needs no listener.
        if (activity.Source.Name.Length > 0 && HasOneListener(activity.Source))
        {
            Activity.Current = earlier;
        }
        if (Begin(activity, tracer) is { } span)
        {
            open.AddOrUpdate(activity, new(tracer, span));
        }
    }

    private void Stopped(Activity activity)
    {
        if (open.TryGetValue(activity, out var begun) && open.Remove(activity))
        {
            End(activity, begun.Item1, begun.Item2);
        }
    }
}
