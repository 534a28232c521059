using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace RenderScope.Server;

/// <summary>Hears each host being built. It may run in any .NET process, so it touches no type of ASP.NET Core's before then.</summary>
internal sealed class HostWatch : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string Building = "HostBuilding";
    private const string BlazorServer = "Microsoft.AspNetCore.Components.Server.Circuits.CircuitHandler, Microsoft.AspNetCore.Components.Server";

    private static IDisposable? subscription;

    public static void Start() => subscription ??= DiagnosticListener.AllListeners.Subscribe(new HostWatch());

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.Extensions.Hosting")
        {
            _ = value.Subscribe(this, name => name == Building);
        }
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (value.Key == Building && Type.GetType(BlazorServer, throwOnError: false) is not null)
        {
            Join(value.Value);
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Join(object? builder) => (builder as IHostBuilder)?.ConfigureServices((context, services) =>
    {
        var environment = context.HostingEnvironment.EnvironmentName;
        RenderScopeStartup.Register(services, context.Configuration, environment);
        if (Environment.GetEnvironmentVariable("RenderScope__Launched") is not null)
        {
            TellLauncher(WhyIdle(new(context.Configuration, environment), environment, services));
        }
    });

    private static string? WhyIdle(Settings settings, string environment, IServiceCollection services)
    {
        if (!services.Any(each => each.ServiceType.Name is "CircuitRegistry" or "EndpointHtmlRenderer"))
        {
            return "RenderScope has nothing to attach to, because this process renders no Blazor components. "
                + "For WebAssembly, add the package to the client project, and call builder.Services.AddRenderScope().";
        }
        if (settings.IsEnabled)
        {
            return null;
        }
        return settings.IsDevelopment
            ? "RenderScope is off, because the setting RenderScope:Enabled is not true."
            : $"RenderScope is off, because the environment is {environment}. "
                + "Set ASPNETCORE_ENVIRONMENT=Development, or use: renderscope run --enable";
    }

    /// <summary>The launcher warns when the file that it has named never appears.</summary>
    public static void TellLauncher(string? problem)
    {
        if (problem is not null)
        {
            Console.Error.WriteLine(problem);
        }
        try
        {
            if (Environment.GetEnvironmentVariable("RENDERSCOPE_REPORT") is { } report)
            {
                File.WriteAllText(report, "");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The launcher has gone, or is outside this container.
        }
    }
}
