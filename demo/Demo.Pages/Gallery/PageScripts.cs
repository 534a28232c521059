using Microsoft.JSInterop;

namespace Demo.Pages.Gallery;

internal static class PageScripts
{
    /// <summary>Runs a function of gallery.js, which stands for a script that is not Blazor's.</summary>
    public static async Task RunAsync(this IJSRuntime js, string function)
    {
        await using var module = await js.InvokeAsync<IJSObjectReference>("import", "./_content/Demo.Pages/gallery.js");
        await module.InvokeVoidAsync(function);
    }
}
