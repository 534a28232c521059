using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace StandIn;

internal sealed record Job(string[] Command, string Folder, Dictionary<string, string> Variables);

/// <summary>Starts a command as Windows would, since Node for Windows cannot use the pipes of a Unix parent.</summary>
internal static class Terminal
{
    private const int StandardOutput = -11;
    private const int UnitedStatesCodePage = 437;
    private const int ScreenCells = 80 * 25;
    private const int ExtendedLimits = 9;
    private const int KillOnClose = 0x2000;

    /// <summary>As it was given, before any quotes were read.</summary>
    public static string CommandLine => Marshal.PtrToStringUni(GetCommandLineW())!;

    public static int RunOnPipes(string jobFile)
    {
        EndChildrenWithThisProcess();
        var start = StartOf(jobFile);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.CreateNoWindow = true;
        using var child = Process.Start(start)!;
        _ = Pump.Start(Console.OpenStandardInput(), child.StandardInput.BaseStream);
        var output = Pump.Start(child.StandardOutput.BaseStream, Console.OpenStandardOutput());
        var errors = Pump.Start(child.StandardError.BaseStream, Console.OpenStandardError());
        child.WaitForExit();
        // A process that the command has left behind can keep the pipes open.
        Task.WaitAll([output, errors], TimeSpan.FromSeconds(5));
        return child.ExitCode;
    }

    public static int RunInNewConsole(string jobFile)
    {
        EndChildrenWithThisProcess();
        var start = new ProcessStartInfo(Environment.ProcessPath!, ["screen", jobFile]) { CreateNoWindow = true };
        using var child = Process.Start(start)!;
        child.WaitForExit();
        return child.ExitCode;
    }

    /// <summary>Writes what the user would see beside the job's file, and the code page that the command left.</summary>
    public static int RunAndReadScreen(string jobFile)
    {
        SetConsoleOutputCP(UnitedStatesCodePage);
        using var child = Process.Start(StartOf(jobFile))!;
        child.WaitForExit();
        var cells = new char[ScreenCells];
        ReadConsoleOutputCharacterW(GetStdHandle(StandardOutput), cells, cells.Length, 0, out var count);
        var seen = new { screen = new string(cells, 0, count), codePage = GetConsoleOutputCP() };
        File.WriteAllText($"{jobFile}.seen", JsonSerializer.Serialize(seen));
        return child.ExitCode;
    }

    private static ProcessStartInfo StartOf(string jobFile)
    {
        var job = JsonSerializer.Deserialize<Job>(File.ReadAllText(jobFile), JsonSerializerOptions.Web)!;
        foreach (var (name, value) in job.Variables)
        {
            Environment.SetEnvironmentVariable(name, value);
        }
        return new(job.Command[0], job.Command[1..]) { WorkingDirectory = job.Folder };
    }

    private static void EndChildrenWithThisProcess()
    {
        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION has 144 bytes, and its flags are the fifth integer.
        var limits = new int[36];
        limits[4] = KillOnClose;
        var job = CreateJobObjectW(0, 0);
        SetInformationJobObject(job, ExtendedLimits, limits, limits.Length * sizeof(int));
        AssignProcessToJobObject(job, Process.GetCurrentProcess().Handle);
    }

    [DllImport("kernel32")]
    private static extern nint GetCommandLineW();

    [DllImport("kernel32")]
    private static extern nint CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern bool SetInformationJobObject(nint job, int kind, int[] information, int bytes);

    [DllImport("kernel32")]
    private static extern bool AssignProcessToJobObject(nint job, nint process);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern bool SetConsoleOutputCP(int codePage);

    [DllImport("kernel32")]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern bool ReadConsoleOutputCharacterW(nint screen, [Out] char[] cells, int most, int at, out int count);
}
