using System.Globalization;
using System.Text.RegularExpressions;

namespace RenderScope.Tool.Launcher;

/// <summary>What the files beside a built app tell of it, as in cli/launcher/built-app.ts.</summary>
internal static partial class BuiltApp
{
    private const int OldestFramework = 8;

    public static bool IsDotnet(string program) =>
        WithoutEnding(Path.GetFileName(program)).Equals("dotnet", StringComparison.OrdinalIgnoreCase);

    /// <summary>Why the .NET part cannot load into the app that a command runs.</summary>
    public static string? ObstacleIn(string[] command)
    {
        var app = IsDotnet(command[0])
            ? Array.Find(command, word => word.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
            : command[0];
        string settings;
        try
        {
            settings = File.ReadAllText($"{WithoutEnding(app ?? "")}.runtimeconfig.json");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
        var version = Framework().Match(settings).Groups[1].Value;
        if (int.TryParse(version, CultureInfo.InvariantCulture, out var framework) && framework < OldestFramework)
        {
            return $"the app is on .NET {framework}, and the .NET part needs {OldestFramework} or later, so it runs without";
        }
        return WithoutHooks().IsMatch(settings)
            ? "the app was built without startup hooks, as trimming does, so it runs without the .NET part. "
                + "Add the package to it"
            : null;
    }

    private static string WithoutEnding(string file) =>
        Path.GetExtension(file).ToUpperInvariant() is ".DLL" or ".EXE" ? Path.ChangeExtension(file, null) : file;

    [GeneratedRegex(@"""tfm"":\s*""net(?:coreapp)?(\d+)\.", RegexOptions.NonBacktracking)]
    private static partial Regex Framework();

    [GeneratedRegex(@"""System\.StartupHookProvider\.IsSupported"":\s*false", RegexOptions.NonBacktracking)]
    private static partial Regex WithoutHooks();
}
