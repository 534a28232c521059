using System.Reflection;

/// <summary>The launcher names this assembly in <c>DOTNET_STARTUP_HOOKS</c>. The runtime requires this class's name, with no namespace.</summary>
internal static class StartupHook
{
    private const int OldestFramework = 8;

    public static void Initialize()
    {
        var major = Environment.Version.Major;
        if (major < OldestFramework)
        {
            Console.Error.WriteLine($"RenderScope is off, because the app is on .NET {major}, and it needs {OldestFramework} or later.");
            return;
        }
        try
        {
            var folder = Path.GetDirectoryName(typeof(StartupHook).Assembly.Location);
            var server = Assembly.LoadFrom(Path.Combine(folder, "RenderScope.Server.dll"));
            server.GetType(nameof(StartupHook)).GetMethod(nameof(Initialize)).Invoke(null, null);
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"RenderScope is off, because it could not be loaded: {error.GetBaseException().Message}");
        }
    }
}
