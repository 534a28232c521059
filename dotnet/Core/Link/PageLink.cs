using System.Text.Json;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.JSInterop;
using RenderScope.Blazor;
using RenderScope.Capture;
using RenderScope.Components;
using RenderScope.Values;

namespace RenderScope.Link;

/// <summary>
/// Joins one renderer to the hook in its own page. The page holds a reference to this object, which no other circuit
/// can use. Until the hook asks to attach, the renderer is untouched.
/// </summary>
internal sealed class PageLink : IDisposable
{
    private readonly RendererAccess access;
    private readonly Host host;
    private readonly Func<long>? batchesSent;
    private readonly Previewer previewer;
    private readonly ValueReader values;
    private readonly Outbox outbox;
    private Recorder? recorder;
    private LoggerTap? tap;
    private OffDispatcherCalls? offDispatcher;
    private OpenRequests? requests;
    private bool sendsBehind;

    /// <param name="batchesSent">Null on WebAssembly, where the hook counts and reads the batches itself.</param>
    public PageLink(RendererAccess access, Host host, Func<long>? batchesSent)
    {
        this.access = access;
        this.host = host;
        this.batchesSent = batchesSent;
        previewer = new(new Delegates(access), host.Privacy);
        values = new(access, previewer);
        outbox = new(host.JS, access.Renderer.Dispatcher, host.Name, Detach, Fault);
        Reference = DotNetObjectReference.Create(this);
    }

    public DotNetObjectReference<PageLink> Reference { get; }

    [JSInvokable]
    public Task<string> Run(string json) => access.Renderer.Dispatcher.InvokeAsync(() =>
    {
        Answer answer;
        try
        {
            var command = JsonSerializer.Deserialize<Command>(json, Json.Options) ?? throw new RefusalException("the command is empty");
            answer = Obey(command);
        }
        catch (Exception error)
        {
            answer = new(Error: error is RefusalException ? error.Message : $"{error.GetType().Name}: {error.Message}");
        }
        return JsonSerializer.Serialize(answer, Json.Options);
    });

    /// <summary>Acts on the hook's answer to a hello: whether to <c>start</c> recording, <c>continue</c>, or neither.</summary>
    public void Greeted(string? wish)
    {
        outbox.IsConnected = true;
        if (wish == "continue" && recorder is not null)
        {
            outbox.SendAgain();
        }
        else if (wish is "continue" or "start")
        {
            Attach();
        }
        else
        {
            Detach();
        }
    }

    public void Disconnected() => outbox.IsConnected = false;

    public void Dispose()
    {
        Detach();
        Reference.Dispose();
    }

    private Answer Obey(Command command)
    {
        ComponentState State() => access.State(command.Component) ?? throw new RefusalException("the component has been disposed");

        switch (command)
        {
            case { Kind: "attach" }:
                Attach();
                return new();
            case { Kind: "detach" }:
                Detach();
                return new();
            case { Kind: "ahead" or "behind" }:
                sendsBehind = command.Kind == "behind";
                return new();
            case { Kind: "pending" }:
                var age = TimeSpan.FromMilliseconds(command.WithinMs);
                return new(IsPending: recorder?.Pending.HasYoungerThan(age) is true || requests?.HasYoungerThan(age) is true);
            case { Kind: "inspect", Path: null }:
                return new(Values: values.Read(State()), OffDispatcher: offDispatcher?.MadeBy(State().Component));
            case { Kind: "inspect", Path: [var part, var name, .. var steps] }:
                var root = values.Member(State(), part.GetString()!, name.GetString()!);
                var indexes = steps.Select(step => step.GetInt32());
                return new(Expansion: new Expander(previewer).Expand(State(), root, indexes, command.Start));
            case { Kind: "render" }:
                return Change(editor => editor.Render(State()));
            case { Kind: "set", Path: [var part, var name], Text: { } text }:
                return Change(editor => editor.Set(State(), part.GetString()!, name.GetString()!, text));
            default:
                throw new RefusalException("this version of the package does not know that command");
        }
    }

    private Answer Change(Action<Editor> change)
    {
        var current = recorder ?? throw new RefusalException("recording is paused, so the change could not be marked");
        try
        {
            change(new Editor(access, values, current));
            return new();
        }
        finally
        {
            current.Action = null;
        }
    }

    private void Attach()
    {
        Detach();
        try
        {
            var content = batchesSent is null ? null : new ContentReader(access, previewer, values);
            recorder = new(access, previewer.Delegates, host.Symbols, content, Send);
            outbox.Send(recorder.Start() with { Serial = batchesSent?.Invoke() });
            // On WebAssembly the hook's answer has come by now, and may have been that nobody is recording.
            tap = recorder is null ? null : new(access, recorder, Fault);
            offDispatcher = content is null ? null : new(host.Symbols);
            requests = content is null ? null : new(access.Renderer.Dispatcher);
        }
        catch (Exception error)
        {
            Fault(error);
        }
    }

    private void Detach()
    {
        Untap();
        outbox.Clear();
    }

    private void Untap()
    {
        tap?.Dispose();
        tap = null;
        offDispatcher?.Dispose();
        offDispatcher = null;
        requests?.Dispose();
        requests = null;
        recorder?.Pending.Dispose();
        recorder = null;
        sendsBehind = false;
    }

    /// <summary>A batch is recorded just before the renderer counts it.</summary>
    private void Send(Message message)
    {
        if (outbox.IsFull)
        {
            throw new InvalidOperationException("the page fell too far behind");
        }
        Action<Message> send = sendsBehind && message.Content is not null ? outbox.SendLater : outbox.Send;
        send(message with { Serial = batchesSent?.Invoke() + 1 });
    }

    private void Fault(Exception error)
    {
        Untap();
        outbox.Send(new("fault") { Reason = error.Message });
    }
}
