using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using RenderScope.Server;
using RenderScope.Values;

[assembly: HostingStartup(typeof(RenderScopeStartup))]

namespace RenderScope.Server;

/// <summary>Adds RenderScope to an ASP.NET Core app as it starts. The package and the launcher both arrange for this to run.</summary>
public sealed class RenderScopeStartup : IHostingStartup
{
    /// <inheritdoc />
    public void Configure(IWebHostBuilder builder) => builder.ConfigureServices((context, services) =>
        Register(services, context.Configuration, context.HostingEnvironment.EnvironmentName));

    internal static void Register(IServiceCollection services, IConfiguration configuration, string environment)
    {
        var settings = configuration.GetSection(nameof(RenderScope));
        var isDevelopment = string.Equals(environment, Environments.Development, StringComparison.OrdinalIgnoreCase);
        if (!IsEnabled(settings["Enabled"], isDevelopment))
        {
            if (settings["Launched"] is not null && !isDevelopment)
            {
                Console.Error.WriteLine(
                    $"RenderScope is off, because the environment is {environment}. "
                    + "Set ASPNETCORE_ENVIRONMENT=Development, or use: renderscope run --enable");
            }
            return;
        }
        var secrets = settings.GetSection("Secrets")
            .AsEnumerable()
            .SelectMany(each => each.Value?.Split(',', ';') ?? [])
            .ToList();
        services.TryAddSingleton(provider => new Privacy(secrets, provider.GetService<IServiceProviderIsService>()));
        services.TryAddEnumerable(ServiceDescriptor.Scoped<CircuitHandler, CircuitWatch>());
    }

    private static bool IsEnabled(string? setting, bool isDevelopment)
    {
        if (string.IsNullOrEmpty(setting))
        {
            return isDevelopment;
        }
        // Anything but a clear "true" leaves it off.
        return bool.TryParse(setting, out var isEnabled) && isEnabled;
    }
}
