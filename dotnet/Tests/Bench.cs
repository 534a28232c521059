using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;
using RenderScope.Link;
using RenderScope.Sources;

namespace RenderScope.Tests;

/// <summary>Blazor's real renderer with no display, joined to a page that the test plays.</summary>
internal sealed class Bench : Renderer
{
    public Bench(Log? log = null) : base(new ServiceCollection().BuildServiceProvider(), log ??= new())
    {
        Link = new(new(this), new("Server", Page, log, new([], null), Symbols.OnDisk), () => Batches);
    }

    public override Dispatcher Dispatcher { get; } = Dispatcher.CreateDefault();

    public FakePage Page { get; } = new();

    public PageLink Link { get; }

    public int Batches { get; private set; }

    public Task Mount(IComponent root) => Dispatcher.InvokeAsync(() => RenderRootComponentAsync(AssignRootComponentId(root)));

    public async Task<JsonNode> Run(object command) => JsonNode.Parse(await Link.Run(JsonSerializer.Serialize(command)))!;

    protected override void HandleException(Exception exception) => throw exception;

    protected override Task UpdateDisplayAsync(in RenderBatch renderBatch)
    {
        Batches++;
        return Task.CompletedTask;
    }
}

internal sealed class FakePage : IJSRuntime
{
    public List<(long Number, JsonNode Message)> Received { get; } = [];

    /// <summary>The answer to each message. Null leaves it unconfirmed.</summary>
    public bool? Answer { get; set; } = true;

    public IEnumerable<string> Kinds => Received.Select(each => (string)each.Message["kind"]!);

    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) => InvokeAsync<TValue>(identifier, default, args);

    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object?[]? args)
    {
        if (args is [_, long number, byte[] json])
        {
            Received.Add((number, JsonNode.Parse(json)!));
        }
        return Answer is TValue answer ? new(answer) : new(new TaskCompletionSource<TValue>().Task);
    }
}

internal sealed class Log : ILoggerFactory, ILogger
{
    public List<string> Lines { get; } = [];

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Lines.Add(formatter(state, exception));

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose() => Lines.Clear();
}

internal sealed class Parent : ComponentBase
{
    private bool hasChild = true;

    public WeakReference? LastChild { get; private set; }

    public Task Toggle() => InvokeAsync(() =>
    {
        hasChild = !hasChild;
        StateHasChanged();
    });

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (hasChild)
        {
            builder.OpenComponent<Leaf>(0);
            builder.AddComponentReferenceCapture(1, child => LastChild = new(child));
            builder.CloseComponent();
        }
    }

    public Task Refresh() => InvokeAsync(StateHasChanged);

    private sealed class Leaf : ComponentBase;
}

internal sealed class Stubborn : ComponentBase
{
    [Parameter] public int Size { get; set; }

    protected override bool ShouldRender() => false;
}
