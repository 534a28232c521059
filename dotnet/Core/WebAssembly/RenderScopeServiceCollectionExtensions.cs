using Microsoft.Extensions.Logging;
using RenderScope.WebAssembly;

// In the namespace that Program.cs already has in scope, so that one line is enough.
namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds RenderScope to a Blazor WebAssembly app. A server needs no such call.</summary>
public static class RenderScopeServiceCollectionExtensions
{
    private const string RendererCategory = "Microsoft.AspNetCore.Components.RenderTree.Renderer";

    /// <summary>Lets the panel show render times, callers, source lines and exceptions, and change values.</summary>
    /// <param name="services">The services of a <c>WebAssemblyHostBuilder</c>.</param>
    /// <param name="enabled">By default it is active only in the Development environment, and registers nothing elsewhere.</param>
    public static IServiceCollection AddRenderScope(this IServiceCollection services, bool? enabled = null)
    {
        if (!OperatingSystem.IsBrowser() || !(enabled ?? IsDevelopment(services)))
        {
            return services;
        }
        services.AddSingleton<ILoggerProvider, RendererWatch>();
        return services.AddLogging(logging => logging
            .AddFilter<RendererWatch>(null, LogLevel.None)
            .AddFilter<RendererWatch>(RendererCategory, LogLevel.Debug));
    }

    /// <summary>By name, because this assembly also loads on servers, which lack the WebAssembly one.</summary>
    private static bool IsDevelopment(IServiceCollection services)
    {
        var environment = services.LastOrDefault(each => each.ServiceType.Name == "IWebAssemblyHostEnvironment");
        var name = environment?.ServiceType.GetProperty("Environment")?.GetValue(environment.ImplementationInstance) as string;
        return string.Equals(name, "Development", StringComparison.OrdinalIgnoreCase);
    }
}
