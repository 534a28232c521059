using System.Security.Cryptography;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using RenderScope.Tool.Files;

namespace RenderScope.Tool.Browser;

/// <param name="IsInsecure">Accept any certificate.</param>
/// <param name="IsOwnApp">The app was started by this tool, so its own certificate is accepted, and the app outlasts the browser.</param>
internal sealed record WindowOptions(bool IsHeadless, bool IsInsecure, bool IsOwnApp, bool IsJson = false);

/// <summary>A page with the panel beside it, as cli/browser/browse.ts shows one.</summary>
internal static partial class BrowserWindow
{
    /// <summary>DevTools has no public way to choose a panel, so this goes through its own modules.</summary>
    private const string ShowPanel = """
        async () => {
          const view = (await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance();
          const id = view.tabbedPane.tabIds().find((tab) => tab.startsWith('chrome-extension') && tab.endsWith('RenderScope'));
          if (id) await view.showPanel(id);
          return Boolean(id);
        }
        """;

    /// <summary>Returns when the user has closed the browser, or <paramref name="until"/> has ended.</summary>
    public static async Task Show(string url, WindowOptions options, Task until)
    {
        var extension = Installation.PathOf("chrome");
        if (!options.IsHeadless && !Display.IsThere)
        {
            throw new InputException(
                $"there is no display to open a browser on. Use \"renderscope record\", or load the extension from {extension}");
        }
        await using var browser = await LaunchWith(extension, options);
        var closed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        browser.Disconnected += (_, _) => closed.TrySetResult();
        var opening = Open(browser, url, extension, options);
        if (await Task.WhenAny(opening, closed.Task, until) == opening && browser.IsConnected)
        {
            await opening;
            await Task.WhenAny(closed.Task, until);
        }
    }

    private static async Task<IBrowser> LaunchWith(string extension, WindowOptions options)
    {
        var browser = await Launch(options);
        try
        {
            await browser.InstallExtensionAsync(extension);
            return browser;
        }
        catch (PuppeteerException error)
        {
            await browser.DisposeAsync();
            // The browsers that lack the call still take the flag, which newer ones ignore.
            return IsUnknownCall(error)
                ? await Launch(options, $"--load-extension={extension}")
                : throw new InputException($"the browser did not take the extension: {error.Message}");
        }
    }

    private static async Task<IBrowser> Launch(WindowOptions options, params string[] more)
    {
        var program = BrowserFinder.Find();
        // Chromium refuses to start as root with its sandbox on.
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] forOwnApp = options.IsOwnApp ? ["--allow-insecure-localhost"] : [];
        try
        {
            return await Puppeteer.LaunchAsync(new()
            {
                ExecutablePath = program,
                Headless = options.IsHeadless,
                AcceptInsecureCerts = options.IsInsecure,
                Pipe = true,
                EnableExtensions = true,
                DefaultViewport = null,
                Args = ["--disable-background-networking", "--disable-component-update", "--window-size=1500,950", .. asRoot, .. forOwnApp, .. more],
            });
        }
        catch (Exception error) when (error is PuppeteerException or IOException or System.ComponentModel.Win32Exception or TimeoutException)
        {
            throw new InputException($"{program} did not start: {error.Message}");
        }
    }

    private static async Task Open(IBrowser browser, string url, string extension, WindowOptions options)
    {
        var page = (await browser.PagesAsync()).FirstOrDefault() ?? await browser.NewPageAsync();
        // With the panel open first, it records from the first batch, and with the cookie from the first response.
        var panel = await OpenPanelIfPossible(browser, page);
        if (panel is not null)
        {
            var token = RandomNumberGenerator.GetHexString(32, lowercase: true);
            await page.SetCookieAsync(new CookieParam { Name = "renderscope", Value = token, Domain = new Uri(url).Host, Path = "/" });
        }
        try
        {
            await page.GoToAsync(url);
        }
        catch (PuppeteerException error)
        {
            throw PageAdvice.CannotOpen(url, error);
        }
        if (options.IsJson)
        {
            Terminal.PrintJson(new { url, extension });
            return;
        }
        var where = panel is null ? ". Press F12, choose the RenderScope tab, and reload" : ", with the RenderScope panel beside it";
        Terminal.Print($"{url} is open{where}. {(options.IsOwnApp ? "Press" : "Close the browser or press")} Ctrl+C to stop.");
        _ = TellOfHost(panel);
    }

    /// <summary>Null where the browser is too old to open DevTools on request.</summary>
    private static async Task<IFrame?> OpenPanelIfPossible(IBrowser browser, IPage page)
    {
        try
        {
            var devtools = await page.OpenDevToolsAsync();
            // Touching DevTools' modules before the extension's page exists breaks its start-up.
            await browser.WaitForTargetAsync(target => target.Url.EndsWith("/devtools.html", StringComparison.Ordinal));
            await devtools.WaitForFunctionAsync(ShowPanel, new WaitForFunctionOptions { PollingInterval = 100 });
            var panel = await devtools.WaitForFrameAsync(frame => frame.Url.EndsWith("/panel.html", StringComparison.Ordinal));
            await panel.WaitForSelectorAsync("[role=\"tablist\"]");
            return panel;
        }
        catch (Exception error) when (error is PuppeteerException or TimeoutException)
        {
            return null;
        }
    }

    private static async Task TellOfHost(IFrame? panel)
    {
        try
        {
            if (panel is not null && await panel.WaitForSelectorAsync(".host:not(:empty)", new() { Timeout = 0 }) is { } host)
            {
                Terminal.Print($"Found {await host.EvaluateFunctionAsync<string>("(element) => element.textContent")}.");
            }
        }
        catch (PuppeteerException)
        {
            // The browser has been closed.
        }
    }

    private static bool IsUnknownCall(Exception error) => UnknownCall().IsMatch(error.Message);

    [GeneratedRegex("wasn't found|not found|not available", RegexOptions.IgnoreCase)]
    private static partial Regex UnknownCall();
}
