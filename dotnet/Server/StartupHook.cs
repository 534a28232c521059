using System.Runtime.Loader;

/// <summary>
/// For an app that is already built, the launcher names this assembly in <c>DOTNET_STARTUP_HOOKS</c>, which loads it.
/// The runtime requires this class's name, with no namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        var core = Path.Combine(Path.GetDirectoryName(typeof(StartupHook).Assembly.Location)!, "RenderScope.Core.dll");
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            name.Name == "RenderScope.Core" ? context.LoadFromAssemblyPath(core) : null;
    }
}
