using System.Text.Json;
using System.Text.RegularExpressions;

namespace RenderScope.Tool.Launcher;

/// <summary>Finds the page to open, as cli/launcher/app-address.ts does.</summary>
internal static partial class AppAddress
{
    private static readonly JsonDocumentOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    /// <summary>The first address that ASP.NET Core has announced in this output.</summary>
    public static string? In(string output)
    {
        if (Listening().Match(output) is not { Success: true, Groups: var parts })
        {
            return null;
        }
        var host = parts[2].Value is "0.0.0.0" or "[::]" or "+" or "*" ? "localhost" : parts[2].Value;
        return $"{parts[1]}://{host}{parts[3]}";
    }

    /// <summary>With the <c>launchUrl</c> of the command's profile, which is a path on the app or a whole address.</summary>
    public static string PageOf(string address, string[] command) =>
        Uri.TryCreate(new Uri(address), LaunchUrlOf(command) ?? "", out var page) && page.Scheme is "http" or "https"
            ? page.AbsoluteUri
            : $"{address}/";

    private static string? LaunchUrlOf(string[] command)
    {
        var args = command.Skip(2).TakeWhile(arg => arg != "--").ToArray();
        if (command is not [_, "run" or "watch", ..] || args.Contains("--no-launch-profile"))
        {
            return null;
        }
        var wanted = OptionIn(args, "--launch-profile", "-lp");
        var project = Path.GetFullPath(OptionIn(args, "--project") ?? ".");
        var folder = Directory.Exists(project) ? project : Path.GetDirectoryName(project)!;
        try
        {
            using var settings = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "Properties", "launchSettings.json")), Lenient);
            return settings.RootElement.GetProperty("profiles").EnumerateObject()
                .Where(each => wanted is null
                    ? TextOf(each, "commandName") == "Project"
                    : each.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                .Select(each => TextOf(each, "launchUrl"))
                .FirstOrDefault();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // `dotnet` says what is wrong with the file.
            return null;
        }
    }

    private static string? TextOf(JsonProperty profile, string name) => profile.Value.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static string? OptionIn(string[] args, params string[] names)
    {
        var at = Array.FindIndex(args, arg => names.Contains(arg.Split('=')[0]));
        return at < 0 ? null : args[at].Split('=', 2).ElementAtOrDefault(1) ?? args.ElementAtOrDefault(at + 1);
    }

    /// <summary>Some loggers put the address in quotes or in colour.</summary>
    [GeneratedRegex(@"Now listening on: (?:""|\\""|\x1b\[[\d;]*m)*(https?)://(\[[^\]]*\]|[^\s:/]+)(:\d+)?[\s""\\/\x1b]")]
    private static partial Regex Listening();
}
