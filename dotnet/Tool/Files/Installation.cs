namespace RenderScope.Tool.Files;

internal static class Installation
{
    /// <summary>A part of the build, which the package holds as the npm package does.</summary>
    public static string PathOf(params string[] parts) => Path.Combine([AppContext.BaseDirectory, "dist", .. parts]);
}
