using System.Collections;
using System.Reflection;
using System.Reflection.Metadata;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;
using RenderScope.Blazor;
using RenderScope.Link;
using RenderScope.Sources;
using RenderScope.Values;
using Host = RenderScope.Link.Host;

namespace RenderScope.WebAssembly;

/// <summary>
/// The renderer is no service, and nothing announces it. But it asks its logger a question just before it creates the
/// first component, so a logger that is never enabled learns the right moment to greet the hook.
/// </summary>
internal sealed class RendererWatch(IServiceProvider services) : ILoggerProvider, ILogger
{
    private bool hasGreeted;
    private PageLink? link;

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
    }

    public bool IsEnabled(LogLevel logLevel)
    {
        if (!hasGreeted)
        {
            hasGreeted = true;
            Greet((IJSInProcessRuntime)services.GetRequiredService<IJSRuntime>());
        }
        return false;
    }

    public void Dispose() => link?.Dispose();

    private void Greet(IJSInProcessRuntime js)
    {
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(RenderScope));
        var host = new Host("WebAssembly", js, logger, new Privacy([], null), new Symbols(assembly => OpenSymbols(js, assembly)));
        string? problem = null;
        try
        {
            link = new PageLink(new RendererAccess(FindRenderer(js)), host, circuit: null);
        }
        catch (Exception error)
        {
            host.WarnOfUnknownDotnet(error);
            problem = error.Message;
        }
        try
        {
            var wish = js.Invoke<string?>(Host.HelloFunction, host.Hello(link?.Reference, problem));
            link?.Greeted(wish);
        }
        catch (JSException)
        {
            // The page has no hook.
        }
    }

    /// <summary>The renderer has given JavaScript a reference to an object of its own, to receive events.</summary>
    private static Renderer FindRenderer(IJSRuntime js) =>
        ((IDictionary)js.ReadField("_trackedRefsById")!).Values.Cast<object>()
            .Select(reference => reference.ReadField("_value"))
            .Select(target => target?.GetType().FindField("_renderer")?.GetValue(target))
            .OfType<Renderer>()
            .FirstOrDefault() ?? throw new MissingMemberException("the renderer is not registered with the JavaScript runtime");

    /// <summary>There are no files here, so the hook fetches the PDB that the app serves.</summary>
    private static MetadataReaderProvider? OpenSymbols(IJSInProcessRuntime js, Assembly assembly)
    {
        var file = js.Invoke<byte[]?>("__renderscope.symbols", assembly.GetName().Name);
        return file is null ? null : MetadataReaderProvider.FromPortablePdbStream(new MemoryStream(file));
    }
}
