using System.Diagnostics;

namespace RenderScope.Tracing;

/// <summary>Looks into the runs that take long. Any thread may call it.</summary>
internal interface ISlowRunListener
{
    /// <summary>It still owes an account of some run.</summary>
    bool IsPending { get; }

    bool WasSamplingWithin(double ms);

    /// <summary>Called at every run, on the thread that makes it.</summary>
    void Began(BusyThread thread);

    /// <summary>Called on the thread that made the run, for one that was slow.</summary>
    void Ended(BusyThread thread, Work work, long since);
}

/// <summary>Which piece of the app's code one thread is running, and since when, for another thread to read.</summary>
internal sealed class BusyThread
{
    public static readonly TimeSpan SlowFrom = TimeSpan.FromMilliseconds(30);

    [ThreadStatic]
    private static BusyThread? current;

    private volatile Work? work;
    private long since;

    /// <summary>Whoever has noted this thread, and the number by which the operating system knows it.</summary>
    public object? Watcher { get; set; }

    public ulong SystemId { get; set; }

    /// <summary>Null while it runs nothing that is watched.</summary>
    public Work? Work => work;

    /// <summary>A timestamp of <see cref="Stopwatch"/>.</summary>
    public long Since => Volatile.Read(ref since);

    /// <summary>Ends the run before, if there is one. With null it begins none.</summary>
    public static void Begin(Work? work)
    {
        End();
        if (work?.Tracer.SlowRuns is { } listener)
        {
            var thread = current ??= new();
            Volatile.Write(ref thread.since, Stopwatch.GetTimestamp());
            thread.work = work;
            listener.Began(thread);
        }
    }

    /// <param name="turnedOutToBe">The work that the run was for, where that is known only now.</param>
    public static void End(Work? turnedOutToBe = null)
    {
        if (current is not { work: { } work } thread)
        {
            return;
        }
        thread.work = null;
        if (Stopwatch.GetElapsedTime(thread.since) >= SlowFrom)
        {
            work.Tracer.SlowRuns?.Ended(thread, turnedOutToBe ?? work, thread.since);
        }
    }
}
