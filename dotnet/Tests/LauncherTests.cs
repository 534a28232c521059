extern alias launcher;

using launcher::RenderScope.Launcher;

namespace RenderScope.Tests;

public sealed class LauncherTests : IDisposable
{
    private const string Hook = "ours.dll";

    private readonly string project = Directory.CreateTempSubdirectory("renderscope-").FullName;

    public LauncherTests()
    {
        File.WriteAllText(Path.Combine(project, "App.csproj"), "");
        Directory.CreateDirectory(Path.Combine(project, "Properties"));
        File.WriteAllText(Path.Combine(project, "Properties", "launchSettings.json"), "\ufeff" + """
            { "profiles": { // Visual Studio writes a byte order mark.
              "IIS Express": { "commandName": "IISExpress", "launchUrl": "iis" },
              "http": { "commandName": "Project", "launchUrl": "orders" },
              "Agent": { "commandName": "Project", "environmentVariables": { "DOTNET_STARTUP_HOOKS": "agent.dll" } },
            } }
            """);
    }

    public void Dispose() => Directory.Delete(project, recursive: true);

    [Theory]
    [InlineData("https://localhost:7001 http://localhost:5001", null, "https://localhost:7001/")]
    [InlineData("http://[::]:8080", "orders?open", "http://localhost:8080/orders?open")]
    [InlineData("http://0.0.0.0:8080", "https://shop.localhost:7001/in", "https://shop.localhost:7001/in")]
    [InlineData("http://[::1]:8080", "ftp://elsewhere", "http://[::1]:8080/")]
    [InlineData("http://unix:/run/app.sock http://127.0.0.1:81", "/in", "http://127.0.0.1:81/in")]
    [InlineData("http://pipe:/app", null, null)]
    public void TheFirstPageIsOneThatABrowserCanOpen(string addresses, string? launchUrl, string? page) =>
        Assert.Equal(page, FirstPage.Of(addresses.Split(' '), launchUrl));

    [Theory]
    [InlineData(null, "orders")]
    [InlineData("iis express", "iis")]
    [InlineData("Agent", null)]
    [InlineData("absent", null)]
    public void AProfileIsFoundAsDotnetRunFindsIt(string? name, string? launchUrl) =>
        Assert.Equal(launchUrl, LaunchProfile.Find(project, name)?.LaunchUrl);

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("""{ "profiles": { "http": null } }""")]
    public void ADamagedFileHasNoProfile(string text)
    {
        File.WriteAllText(Path.Combine(project, "Properties", "launchSettings.json"), text);
        Assert.Null(LaunchProfile.Find(project, null));
    }

    [Theory]
    [InlineData("--no-build", null)]
    [InlineData("-e DOTNET_STARTUP_HOOKS=watch.dll", "-e DOTNET_STARTUP_HOOKS=watch.dll|ours.dll")]
    [InlineData("-e DOTNET_STARTUP_HOOKS=", "-e DOTNET_STARTUP_HOOKS=ours.dll")]
    [InlineData("-e DOTNET_STARTUP_HOOKS=ours.dll|watch.dll", null)]
    [InlineData("-lp agent", "-e DOTNET_STARTUP_HOOKS=agent.dll|ours.dll -lp agent")]
    [InlineData("-lp agent --no-launch-profile", null)]
    [InlineData("-- -lp agent DOTNET_STARTUP_HOOKS=word", null)]
    public void TheHookIsAddedWhereTheAppWouldNotInheritIt(string given, string? amended)
    {
        string[] Words(string line) =>
            ["run", .. line.Replace('|', Path.PathSeparator).Split(' ')];
        var option = $"--project={Path.Combine(project, "App.csproj")}";

        var kept = new RunArguments(["run", option, .. Words(given)[1..]]).KeepingHook(Hook);

        Assert.Equal(amended is null ? null : Words(amended), kept?.Where(each => each != option));
    }
}
