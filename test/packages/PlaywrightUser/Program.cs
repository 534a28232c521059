// A user of RenderScope.Playwright, which dotnet-packages.test.ts builds in an empty folder. It prints what it saw as JSON.
using System.Text.Json;
using Microsoft.Playwright;
using RenderScope.Playwright;

var browserPath = args[0];
var counterUrl = args[1];
var tilesUrl = args[2];
using var playwright = await Playwright.CreateAsync();
await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = browserPath });

var fresh = await browser.NewPageAsync();
await using var freshScope = await fresh.AttachRenderScopeAsync();
var early = await FailureOf(() => freshScope.SettledAsync(new() { Timeout = TimeSpan.FromMilliseconds(100) }));
await fresh.GotoAsync(counterUrl);
var count = await freshScope.MeasureAsync(() => fresh.ClickAsync(".btn-primary"));
await (await count.OfAsync("Counter")).ExpectAtMostAsync(new() { Renders = 1 });
await freshScope.SaveOnFailureAsync("passed.renderscope", () => freshScope.ExpectNoFindingsAsync());

var page = await browser.NewPageAsync();
await using var scope = await page.AttachRenderScopeAsync();
await page.GotoAsync(tilesUrl);
var click = await scope.MeasureAsync(() => page.ClickAsync("#go"));
await scope.ExpectNoFindingsAsync("wasted-render");
await scope.WriteBaselineAsync("baseline.json");
await freshScope.WriteBaselineAsync("baseline.json", add: true);
await scope.ExpectNoNewFindingsAsync("baseline.json");
await freshScope.WriteBaselineAsync("clean.json");
var seen = new
{
    Playwright = typeof(IPage).Assembly.GetName().Version!.ToString(2),
    Counter = new { count.Batches, Early = early },
    Shared = new
    {
        Click = click,
        Tiles = await click.OfAsync("Tile"),
        Chains = await click.GetChainsAsync(),
        Findings = (await scope.GetFindingsAsync()).Select(each => new { each.Id, each.Message, each.Fix, each.Types, each.Source?.Line }),
        Limit = await FailureOf(() => click.ExpectAtMostAsync(new() { Components = 3 })),
        Found = await FailureOf(() => scope.SaveOnFailureAsync("saved/failed.renderscope", () => scope.ExpectNoFindingsAsync())),
    },
    New = await FailureOf(() => scope.ExpectNoNewFindingsAsync("clean.json")),
    NoBaseline = await FailureOf(() => scope.WriteBaselineAsync("User.csproj")),
    Misuse = await FailureOf(() => scope.ExpectNoFindingsAsync("no-such-rule")),
    OwnError = await FailureOf(() => scope.MeasureAsync(() => throw new FormatException("of the test"))),
};
Console.WriteLine(JsonSerializer.Serialize(seen, JsonSerializerOptions.Web));

static async Task<string> FailureOf(Func<Task> step)
{
    try
    {
        await step();
        return "no failure";
    }
    catch (Exception error)
    {
        return error is RenderScopeException ? error.Message : $"{error.GetType().Name}: {error.Message}";
    }
}
