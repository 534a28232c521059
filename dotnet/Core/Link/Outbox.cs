using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace RenderScope.Link;

/// <summary>
/// Sends messages to the hook in order. Blazor sends a batch again after a dropped connection, and an interop call it
/// does not. So each message is kept until the hook confirms it, and is numbered so that it counts once.
/// </summary>
/// <param name="onUnwanted">The hook has answered that nobody is recording.</param>
internal sealed class Outbox(IJSRuntime js, Dispatcher dispatcher, string host, LinkClock clock, Action onUnwanted, Action<Exception> onFault)
{
    public const int MostMessages = 64;
    public const int MostBytes = 64 << 20;

    private readonly SortedDictionary<long, byte[]> unconfirmed = [];
    private readonly Queue<Message> deferred = [];
    private long lastNumber;
    private long unconfirmedBytes;

    public bool IsConnected { get; set; } = true;

    /// <summary>The page has stopped confirming. A lone message may be of any size.</summary>
    public bool IsFull => unconfirmed.Count >= MostMessages || (unconfirmed.Count > 1 && unconfirmedBytes > MostBytes);

    /// <summary>What can wait is better kept back, so that there is room for batches.</summary>
    public bool IsCrowded => !IsConnected || unconfirmed.Count >= MostMessages / 4;

    public void Send(Message message)
    {
        Flush();
        Write(message, isLater: false);
    }

    /// <summary>Sends it once the dispatcher has finished its present work, and so after the batch that is being built.</summary>
    public void SendLater(Message message)
    {
        deferred.Enqueue(message);
        if (SynchronizationContext.Current is { } context)
        {
            context.Post(_ => Flush(), null);
        }
        else
        {
            Flush();
        }
    }

    public void SendAgain()
    {
        foreach (var (number, json) in unconfirmed.ToList())
        {
            _ = Deliver(number, json);
        }
    }

    public void Clear()
    {
        deferred.Clear();
        unconfirmed.Clear();
        unconfirmedBytes = 0;
    }

    /// <summary>An exception that left a posted callback would end the circuit.</summary>
    private void Flush()
    {
        try
        {
            while (deferred.TryDequeue(out var message))
            {
                Write(message, isLater: true);
            }
        }
        catch (Exception error)
        {
            deferred.Clear();
            onFault(error);
        }
    }

    private void Write(Message message, bool isLater)
    {
        var json = Serialize(message, isLater);
        lastNumber++;
        unconfirmed.Add(lastNumber, json);
        unconfirmedBytes += json.Length;
        _ = Deliver(lastNumber, json);
    }

    /// <summary>Writing the JSON is RenderScope's time too, so that figure and the clock are added once the rest is written.</summary>
    private byte[] Serialize(Message message, bool isLater)
    {
        var began = Stopwatch.GetTimestamp();
        var json = JsonSerializer.SerializeToUtf8Bytes(message with { OwnMs = null }, Json.Options);
        var before = message.OwnMs ?? 0;
        var ms = Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        var ownMs = isLater ? before : before + ms;
        var laterMs = isLater ? ms : 0;
        var ending = FormattableString.Invariant($",\"ownMs\":{ownMs:0.###},\"laterMs\":{laterMs:0.###},\"sentAt\":{clock.Now}}}");
        return [.. json.AsSpan(..^1), .. Encoding.UTF8.GetBytes(ending)];
    }

    private async Task Deliver(long number, byte[] json)
    {
        const string Function = "__renderscope.deliver";
        if (!IsConnected)
        {
            return;
        }
        try
        {
            var isWanted = js is IJSInProcessRuntime page
                ? page.Invoke<bool>(Function, host, number, json)
                : await js.InvokeAsync<bool>(Function, host, number, json);
            await dispatcher.InvokeAsync(() => Confirm(number, isWanted));
        }
        catch (Exception error)
            when (error is JSException or JSDisconnectedException or OperationCanceledException or InvalidOperationException)
        {
            // It stays unconfirmed, and goes again if the connection returns.
        }
    }

    /// <summary>An answer to a message that was cleared is from an earlier recording, and means nothing now.</summary>
    private void Confirm(long number, bool isWanted)
    {
        if (!unconfirmed.Remove(number, out var json))
        {
            return;
        }
        unconfirmedBytes -= json.Length;
        if (!isWanted)
        {
            onUnwanted();
        }
    }
}
