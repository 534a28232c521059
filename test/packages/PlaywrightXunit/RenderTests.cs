// A user of RenderScope.Playwright under xunit, which dotnet-packages.test.ts builds in an empty folder.
using Microsoft.Playwright;
using RenderScope.Playwright;

public sealed class RenderTests : IAsyncLifetime
{
    private static readonly string BrowserPath = Environment.GetEnvironmentVariable("CHROME_PATH")!;
    private static readonly string TilesUrl = Environment.GetEnvironmentVariable("TILES_URL")!;

    private IPlaywright playwright = null!;
    private IBrowserContext context = null!;

    /// <summary>A persistent context, so that RenderScope's own page is in it too, and shares its clock.</summary>
    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        context = await playwright.Chromium.LaunchPersistentContextAsync("", new() { ExecutablePath = BrowserPath });
    }

    public async Task DisposeAsync()
    {
        await context.DisposeAsync();
        playwright.Dispose();
    }

    [Fact]
    public void PlaywrightIsTheOneAskedFor() =>
        Assert.Equal(Environment.GetEnvironmentVariable("PLAYWRIGHT_VERSION"), typeof(IPage).Assembly.GetName().Version!.ToString(3));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task AClickIsMeasured(bool isClockPaused)
    {
        var page = await context.NewPageAsync();
        if (isClockPaused)
        {
            await page.Clock.InstallAsync(new() { TimeString = "2039-12-31" });
            await page.Clock.PauseAtAsync("2040-01-01");
        }
        await using var scope = await page.AttachRenderScopeAsync();
        await page.GotoAsync(TilesUrl);

        var click = await scope.MeasureAsync(() => page.ClickAsync("#go")).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(60, (await click.OfAsync("Tile")).Renders);
        var broken = await Assert.ThrowsAsync<RenderScopeException>(() => click.ExpectAtMostAsync(new() { Components = 3 }));
        Assert.Contains("61 components, and the limit is 3", broken.Message);
        await scope.SaveAsync(Path.Combine(Environment.GetEnvironmentVariable("SAVE_TO")!, $"{isClockPaused}.renderscope"));
    }

    [Fact]
    public async Task ARecordingOfNothingDoesNotPass()
    {
        var page = await context.NewPageAsync();
        await using var scope = await page.AttachRenderScopeAsync();

        var error = await Assert.ThrowsAsync<RenderScopeException>(() => scope.ExpectNoFindingsAsync("incomplete-recording"));

        Assert.StartsWith("Nothing has been recorded", error.Message);
    }
}
