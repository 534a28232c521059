using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using RenderScope.WebAssembly;

namespace RenderScope.Server;

/// <summary>
/// Gives the app's WebAssembly client the .NET part, with no change to its build. A header on each page says that it is
/// to be had, and the hook fetches it as .NET starts. A browser without the hook ignores the header.
/// </summary>
internal sealed class ClientOffer : IStartupFilter
{
    private const string Route = "/_renderscope/client";
    private const string HostingPackage = "Microsoft.AspNetCore.Components.WebAssembly.Server";

    /// <summary>Empty in an app that is published as a single file.</summary>
    private static readonly string Part = typeof(RenderScopeClient).Assembly.Location;

    private bool isOffered;

    public static bool HasHostingPackage()
    {
        var loaded = AppDomain.CurrentDomain.GetAssemblies().Select(each => each.GetName());
        var referred = Assembly.GetEntryAssembly()?.GetReferencedAssemblies() ?? [];
        return loaded.Concat(referred).Any(each => each.Name == HostingPackage);
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        // The pipeline is built after it has been configured, and only then is it known whether there is a client.
        app.Use(rest => isOffered ? context => HandleAsync(context, rest) : rest);
        next(app);
        if (HasHostingPackage() || ServesRuntime(app.ApplicationServices.GetService<IWebHostEnvironment>()))
        {
            Launch.NoteBlazor();
            isOffered = Part.Length > 0;
        }
    };

    private static bool ServesRuntime(IWebHostEnvironment? environment) =>
        environment?.WebRootFileProvider?.GetDirectoryContents("_framework")
            .Any(file => file.Name.StartsWith("dotnet.", StringComparison.Ordinal)) ?? false;

    private static Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        // The hook asks relative to the page, so that a path base and a proxy's prefix need not be known.
        if (HttpMethods.IsGet(request.Method) && request.Path.Value?.EndsWith(Route, StringComparison.Ordinal) == true)
        {
            response.ContentType = "application/vnd.renderscope.assembly";
            response.Headers.CacheControl = "no-store";
            return response.SendFileAsync(Part, context.RequestAborted);
        }
        if (request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal))
        {
            // At that point, since an error page clears the headers.
            response.OnStarting(() =>
            {
                response.Headers.Append("Server-Timing", "renderscope-client");
                return Task.CompletedTask;
            });
        }
        return next(context);
    }
}
