using Microsoft.Playwright;

namespace RenderScope.Playwright;

/// <summary>The way in to RenderScope's test API.</summary>
public static class PageExtensions
{
    /// <summary>Records every document that the page loads from now on, so call it before <c>GotoAsync</c>.</summary>
    /// <param name="page">The page under test. A page can be attached to once.</param>
    /// <returns>The recording. Dispose of it at the end of the test.</returns>
    /// <example>
    /// <code>
    /// await using var scope = await page.AttachRenderScopeAsync();
    /// await page.GotoAsync("http://localhost:5000/orders");
    /// var click = await scope.MeasureAsync(() => page.ClickAsync("#add"));
    /// await click.ExpectAtMostAsync(new() { Components = 3 });
    /// </code>
    /// </example>
    public static async Task<Scope> AttachRenderScopeAsync(this IPage page)
    {
        ArgumentNullException.ThrowIfNull(page);
        return new(await Engine.StartAsync(page).ConfigureAwait(false));
    }
}
