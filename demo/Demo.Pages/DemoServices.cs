using Demo.Pages.Cascades;
using Demo.Pages.Gallery.Services;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace Demo.Pages;

public static class DemoServices
{
    /// <summary>Registers what the pages need. State is scoped, so users of a Server host do not share it.</summary>
    public static IServiceCollection AddDemo(this IServiceCollection services)
    {
        services.AddScoped<TideStation>();
        services.AddCascadingValue(provider => provider.GetRequiredService<TideStation>().Source);
        services.AddScoped<CargoHold>();
        services.AddScoped(provider => new HttpClient { BaseAddress = new(provider.GetRequiredService<NavigationManager>().BaseUri) });
        services.AddMudServices();
        return services;
    }
}
