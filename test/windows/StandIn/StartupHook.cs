using System.Collections;
using System.Reflection;

/// <summary>Loaded into the tool. Once the file that SKIP_TIME names exists, every wait of 20 s or more runs out at once.</summary>
internal static class StartupHook
{
    private const uint LongMs = 20_000;
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static void Initialize()
    {
        // The browser's stand-in would inherit the hook, and could take the signal first.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        new Thread(Watch) { IsBackground = true }.Start();
    }

    private static void Watch()
    {
        var signal = Environment.GetEnvironmentVariable("SKIP_TIME")!;
        while (!File.Exists(signal))
        {
            Thread.Sleep(50);
        }
        foreach (var timer in LongTimers().ToList())
        {
            timer.GetType().GetMethod("Change", Any, [typeof(uint), typeof(uint)])!.Invoke(timer, [0u, uint.MaxValue]);
        }
        // Timers fire in the order in which they are due, so this one comes after those.
        Task.Delay(50).Wait();
        File.Delete(signal);
    }

    /// <summary>The runtime keeps a queue for each core, and in each a linked list of the timers that are not due soon.</summary>
    private static IEnumerable<object> LongTimers()
    {
        var queues = Type.GetType("System.Threading.TimerQueue")!.GetProperty("Instances", Any)!.GetValue(null)!;
        foreach (var queue in (IEnumerable)queues)
        {
            for (var timer = FieldOf(queue, "_longTimers"); timer is not null; timer = FieldOf(timer, "_next"))
            {
                if ((uint)FieldOf(timer, "_dueTime")! >= LongMs)
                {
                    yield return timer;
                }
            }
        }
    }

    private static object? FieldOf(object owner, string name) => owner.GetType().GetField(name, Any)!.GetValue(owner);
}
