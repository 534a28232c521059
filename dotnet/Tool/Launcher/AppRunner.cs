using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using RenderScope.Tool.Browser;

namespace RenderScope.Tool.Launcher;

/// <summary>Runs a command with the .NET part attached, and ends as it ends.</summary>
internal static class AppRunner
{
    private const int PatienceSeconds = 30;
    private const int LastOutputMs = 500;

    /// <summary>Longer than the line that announces an address.</summary>
    private const int Remembered = 500;
    private const int NoSuchFile = 2;

    public static async Task<int> Run(string[] command, bool enable, bool opens, bool isHeadless)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = opens };
        var scratch = Directory.CreateTempSubdirectory("renderscope-");
        try
        {
            if (LaunchEnvironment.ObstacleIn(command) is { } obstacle)
            {
                Terminal.Warn(obstacle);
            }
            else
            {
                LaunchEnvironment.AddTo(start.Environment, command, enable);
                var report = Path.Combine(scratch.FullName, "loaded");
                start.Environment["RENDERSCOPE_REPORT"] = report;
                _ = WarnUnlessLoaded(report);
            }
            if (opens)
            {
                AddForOpening(start.Environment);
            }
            using var child = Start(start);
            using var signals = new StopSignals(signal => Pass(signal, child));
            var ended = child.WaitForExitAsync();
            await (opens ? OpenWhenListening(command, child, ended, isHeadless) : ended);
            return child.ExitCode;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The app says where it listens whatever its own log level, keeps its colours, and gets no second browser.</summary>
    private static void AddForOpening(IDictionary<string, string?> variables)
    {
        variables["Logging__LogLevel__Microsoft.Hosting.Lifetime"] = "Information";
        variables["DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER"] = "1";
        if (!Console.IsOutputRedirected)
        {
            variables["DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION"] = "1";
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            var problem = error.NativeErrorCode == NoSuchFile ? "no such program" : new Win32Exception(error.NativeErrorCode).Message;
            throw new InputException($"cannot run {start.FileName}: {problem}");
        }
    }

    /// <summary>The .NET part makes the file once it has loaded.</summary>
    private static async Task WarnUnlessLoaded(string report)
    {
        await Task.Delay(TimeSpan.FromSeconds(PatienceSeconds));
        if (!File.Exists(report))
        {
            Terminal.Warn($"the .NET part has not been loaded after {PatienceSeconds} s. If the app is still being built, that is why. "
                + "Otherwise it cannot load there: the app may be standalone WebAssembly, older than .NET 8, trimmed, or in a container. "
                + "Then add the package to the app.");
        }
    }

    /// <summary>A terminal sends Ctrl+C to the child itself, and a second signal would cut its shutdown short.</summary>
    private static void Pass(PosixSignal signal, Process child)
    {
        if (OperatingSystem.IsWindows() || child.HasExited || (signal == PosixSignal.SIGINT && !Console.IsInputRedirected))
        {
            return;
        }
        var number = signal switch
        {
            PosixSignal.SIGHUP => 1,
            PosixSignal.SIGINT => 2,
            _ => 15,
        };
        _ = Kill(child.Id, number);
    }

    private static async Task OpenWhenListening(string[] command, Process child, Task ended, bool isHeadless)
    {
        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var passing = PassOutputOn(child.StandardOutput.BaseStream, listening);
        if (await Task.WhenAny(listening.Task, ended) == listening.Task)
        {
            var address = await listening.Task;
            try
            {
                await BrowserWindow.Show(AppAddress.PageOf(address, command), new(isHeadless, IsInsecure: false, IsOwnApp: true), ended);
            }
            catch (Exception error) when (error is InputException or PuppeteerSharp.PuppeteerException)
            {
                Terminal.Warn($"the app runs on at {address}, but {error.Message}");
            }
        }
        await ended;
        // A build server that the command has left behind can keep its output open.
        await Task.WhenAny(passing, Task.Delay(LastOutputMs));
        if (!listening.Task.IsCompleted)
        {
            Terminal.Warn("the command ended before the app was listening, so no browser was opened");
        }
    }

    private static async Task PassOutputOn(Stream output, TaskCompletionSource<string> listening)
    {
        await using var own = Console.OpenStandardOutput();
        var buffer = new byte[1 << 14];
        var recent = "";
        while (await output.ReadAsync(buffer) is > 0 and var count)
        {
            await own.WriteAsync(buffer.AsMemory(0, count));
            if (listening.Task.IsCompleted)
            {
                continue;
            }
            recent = recent[Math.Max(0, recent.Length - Remembered)..] + Encoding.Latin1.GetString(buffer, 0, count);
            if (AppAddress.In(recent) is { } address)
            {
                listening.SetResult(address);
            }
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}
