using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.AspNetCore.Components;

namespace RenderScope.Capture;

/// <summary>Knows the HTTP requests that one circuit's code has open on the server. It only listens, and changes none.</summary>
internal sealed class OpenRequests(Dispatcher dispatcher) : EventListener
{
    /// <summary>A request starts and stops in one async method, so this leads from the one event to the other.</summary>
    private readonly AsyncLocal<object?> current = new();
    private readonly ConcurrentDictionary<object, long> began = new();

    public bool HasYoungerThan(TimeSpan age) => began.Values.Any(start => Stopwatch.GetElapsedTime(start) < age);

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "System.Net.Http")
        {
            EnableEvents(eventSource, EventLevel.Informational);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName == "RequestStart" && dispatcher.CheckAccess())
        {
            current.Value = new();
            began[current.Value] = Stopwatch.GetTimestamp();
        }
        else if (eventData.EventName == "RequestStop" && current.Value is { } request)
        {
            began.TryRemove(request, out _);
        }
    }
}
