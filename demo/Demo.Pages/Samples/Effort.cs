using System.Diagnostics;

namespace Demo.Pages.Samples;

internal static class Effort
{
    /// <summary>Keeps the thread busy, as a long calculation does.</summary>
    public static void Spend(int milliseconds)
    {
        var watch = Stopwatch.StartNew();
        while (watch.ElapsedMilliseconds < milliseconds)
        {
        }
    }
}
