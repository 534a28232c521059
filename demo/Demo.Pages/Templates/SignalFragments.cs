using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Templates;

/// <summary>Any method that takes a builder can be a fragment. It needs no component behind it.</summary>
internal static class SignalFragments
{
    public static void Proceed(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "p");
        builder.AddAttribute(1, "class", "readout accent");
        builder.AddContent(2, "Vessels may proceed");
        builder.CloseElement();
    }

    public static void Wait(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "p");
        builder.AddAttribute(1, "class", "readout warning");
        builder.AddContent(2, "Vessels must wait");
        builder.CloseElement();
    }
}
