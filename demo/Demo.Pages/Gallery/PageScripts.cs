using Microsoft.JSInterop;

namespace Demo.Pages.Gallery;

internal static class PageScripts
{
    /// <summary>gallery.js stands for a script that is not Blazor's.</summary>
    public static ValueTask<IJSObjectReference> ImportAsync(this IJSRuntime js) =>
        js.InvokeAsync<IJSObjectReference>("import", "./_content/Demo.Pages/gallery.js");

    public static async Task RunAsync(this IJSRuntime js, string function)
    {
        await using var module = await js.ImportAsync();
        await module.InvokeVoidAsync(function);
    }
}
