namespace RenderScope.Launcher;

/// <summary>Each is the name of a file, in lower case, that cli/launcher/reports.ts and the tool look for.</summary>
internal enum ReportKind
{
    /// <summary>Some .NET process has this hook.</summary>
    Started,

    /// <summary>An Aspire app host runs, so several apps are to come.</summary>
    AppHost,

    /// <summary>An app will not say where it listens: it cannot load this hook, or is too old.</summary>
    Unreachable,

    /// <summary>A Blazor app listens. The file holds the address of its first page.</summary>
    Blazor,

    /// <summary>Another web app listens. The file holds the address of its first page.</summary>
    Web,
}

/// <summary>Tells the launcher what has happened, through a folder that the launcher has made.</summary>
internal static class Reports
{
    private static string? Folder => Environment.GetEnvironmentVariable("RENDERSCOPE_REPORTS");

    public static bool Has(ReportKind kind) => Folder is not null && File.Exists(FileOf(kind));

    /// <summary>The first report of a kind stays.</summary>
    public static void Write(ReportKind kind, string text = "")
    {
        if (Folder is null || Has(kind))
        {
            return;
        }
        try
        {
            var draft = Path.Combine(Folder, Path.GetRandomFileName());
            File.WriteAllText(draft, text);
            File.Move(draft, FileOf(kind));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The launcher has gone, or another process has come first.
        }
    }

    private static string FileOf(ReportKind kind) => Path.Combine(Folder, kind.ToString().ToLowerInvariant());
}
