namespace RenderScope.Tool.Launcher;

/// <summary>
/// What the startup hook has told, from any process of the user's command. Each report is a file in one folder, and
/// dotnet/Launcher/Reports.cs says what each means. The decisions are those of cli/launcher/page-to-open.ts.
/// </summary>
internal sealed class Reports : IDisposable
{
    private const int PatienceSeconds = 60;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    /// <summary>How long an app in which no Blazor was found waits for one that has it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    public string Folder { get; } = Directory.CreateTempSubdirectory("renderscope-").FullName;

    /// <summary>A build may take any time: it is itself a .NET process, and reports at once.</summary>
    public async Task WarnUnlessStartedAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(TimeSpan.FromSeconds(PatienceSeconds), cancellationToken);
        if (!Has("started"))
        {
            Terminal.Warn($"the command has started no .NET process that RenderScope can reach in {PatienceSeconds} s. "
                + "If the app runs in a container or on another machine, add the package to it.");
        }
    }

    /// <summary>Waits for the page of the user's app. Gives null when it is cancelled before there is one.</summary>
    public async Task<string?> PageToOpenAsync(LoggedAddress logged, CancellationToken cancellationToken)
    {
        var otherWaited = TimeSpan.Zero;
        var hasWarned = false;
        while (!cancellationToken.IsCancellationRequested)
        {
            if (Read("blazor") is { } blazor)
            {
                return blazor;
            }
            // An app host's apps start in any order, and its log has the address of its dashboard.
            var other = Has("apphost") ? null : Read("web") ?? logged.Address;
            if (other is not null)
            {
                if (otherWaited >= Grace || !Has("started"))
                {
                    return other;
                }
                otherWaited += BetweenLooks;
            }
            else if (!hasWarned && Has("unreachable"))
            {
                hasWarned = true;
                Terminal.Warn("that app cannot tell where it listens, so no browser opens for it. "
                    + "Use \"renderscope open <url>\"");
            }
            await Task.Delay(BetweenLooks, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        return null;
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (IOException)
        {
            // A process that is still running is writing there, or the folder has been cleaned away.
        }
    }

    private bool Has(string kind) => File.Exists(Path.Combine(Folder, kind));

    private string? Read(string kind)
    {
        try
        {
            return Has(kind) ? File.ReadAllText(Path.Combine(Folder, kind)) : null;
        }
        catch (IOException)
        {
            // On Windows a file cannot be opened for a moment as it is moved into place.
            return null;
        }
    }
}
