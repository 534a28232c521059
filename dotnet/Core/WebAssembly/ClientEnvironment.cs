namespace RenderScope.WebAssembly;

/// <summary>Goes by names, because this assembly also loads on servers, which lack the WebAssembly one.</summary>
internal static class ClientEnvironment
{
    public const string ServiceName = "IWebAssemblyHostEnvironment";

    private static Type? Service => Type.GetType(
        $"Microsoft.AspNetCore.Components.WebAssembly.Hosting.{ServiceName}, Microsoft.AspNetCore.Components.WebAssembly");

    public static object? In(IServiceProvider services) => Service is { } type ? services.GetService(type) : null;

    public static bool IsDevelopment(object? environment)
    {
        var name = environment is null ? null : Service?.GetProperty("Environment")?.GetValue(environment) as string;
        return string.Equals(name, "Development", StringComparison.OrdinalIgnoreCase);
    }
}
