using Microsoft.AspNetCore.Components;

namespace Demo.Pages.Gallery;

/// <summary>One case of a problem. Its broken and its mended form stand side by side in its file.</summary>
public abstract class Exhibit : ComponentBase
{
    [Parameter] public bool Mended { get; set; }

    protected int Clicks { get; private set; }

    protected bool IsOn => Clicks % 2 == 0;

    protected void Count() => Clicks++;
}
