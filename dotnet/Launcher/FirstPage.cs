namespace RenderScope.Launcher;

/// <summary>Where a browser should go.</summary>
internal static class FirstPage
{
    private static readonly string[] EveryHost = ["0.0.0.0", "[::]", "+", "*"];

    /// <param name="addresses">As the server lists them.</param>
    /// <param name="launchUrl">A path on the app, or a whole address.</param>
    public static string? Of(IEnumerable<string> addresses, string? launchUrl)
    {
        if (addresses.Select(ForBrowser).FirstOrDefault(each => each is not null) is not { } app)
        {
            return null;
        }
        var isPage = Uri.TryCreate(app, launchUrl ?? "", out var page) && page.Scheme is "http" or "https";
        return (isPage ? page : app).AbsoluteUri;
    }

    /// <summary>Null for a Unix socket or a named pipe.</summary>
    private static Uri? ForBrowser(string address)
    {
        var named = EveryHost.Aggregate(address, (text, host) => text.Replace($"://{host}:", "://localhost:"));
        return Uri.TryCreate(named, UriKind.Absolute, out var uri) && uri.Host is not ("unix" or "pipe") ? uri : null;
    }
}
