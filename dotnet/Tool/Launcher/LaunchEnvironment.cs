using System.Globalization;
using System.Text.RegularExpressions;
using RenderScope.Tool.Files;

namespace RenderScope.Tool.Launcher;

/// <summary>Makes a .NET app load the .NET part, with its project untouched, as cli/launcher does.</summary>
internal static partial class LaunchEnvironment
{
    private const int OldestFramework = 8;
    private const string TargetsVariable = "CustomAfterMicrosoftCommonTargets";
    private const string HooksVariable = "DOTNET_STARTUP_HOOKS";

    public static void AddTo(IDictionary<string, string?> variables, string[] command, bool enable)
    {
        var targets = Installation.PathOf("dotnet", "RenderScope.targets");
        if (Environment.GetEnvironmentVariable(TargetsVariable) is { Length: > 0 } earlier && earlier != targets)
        {
            variables["RenderScopeEarlierTargets"] = earlier;
        }
        variables[TargetsVariable] = targets;
        variables["RenderScope__Launched"] = "true";
        if (enable)
        {
            variables["RenderScope__Enabled"] = "true";
        }
        // What the SDK builds gets the .NET part from the targets file. `dotnet watch` needs the variable below for itself.
        if (IsDotnet(command[0]) && command is [_, "run" or "watch", ..] && !command.Contains("--no-build"))
        {
            return;
        }
        var hook = Installation.PathOf("dotnet", "RenderScope.Launcher.dll");
        var hooks = Environment.GetEnvironmentVariable(HooksVariable);
        variables[HooksVariable] = string.IsNullOrEmpty(hooks) ? hook : hooks + Path.PathSeparator + hook;
    }

    /// <summary>Why the .NET part cannot load into the built app that a command runs, where a file beside the app tells it.</summary>
    public static string? ObstacleIn(string[] command)
    {
        var app = IsDotnet(command[0]) ? Array.Find(command, word => word.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)) : command[0];
        string settings;
        try
        {
            settings = File.ReadAllText($"{Ending().Replace(app ?? "", "")}.runtimeconfig.json");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
        if (int.TryParse(Framework().Match(settings).Groups[1].Value, CultureInfo.InvariantCulture, out var framework) && framework < OldestFramework)
        {
            return $"the app is on .NET {framework}, and the .NET part needs {OldestFramework} or later, so it runs without";
        }
        return WithoutHooks().IsMatch(settings)
            ? "the app was built without startup hooks, as trimming does, so it runs without the .NET part. Add the package to it"
            : null;
    }

    private static bool IsDotnet(string program) =>
        Ending().Replace(Path.GetFileName(program), "").Equals("dotnet", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\.(dll|exe)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ending();

    [GeneratedRegex(@"""tfm"":\s*""net(?:coreapp)?(\d+)\.")]
    private static partial Regex Framework();

    [GeneratedRegex(@"""System\.StartupHookProvider\.IsSupported"":\s*false")]
    private static partial Regex WithoutHooks();
}
