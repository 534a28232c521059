using System.Diagnostics;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Link;
using RenderScope.Sources;
using RenderScope.Tracing;
using RenderScope.Values;

namespace RenderScope.Capture;

/// <summary>Follows one renderer while a panel is attached, and makes a message of each batch.</summary>
/// <param name="content">Null on WebAssembly, where the hook reads the batch itself.</param>
internal sealed class Recorder(
    RendererAccess access, Delegates delegates, Symbols symbols, ContentReader? content, RenderFlow flow, Action<Message> send)
    : IRendererListener
{
    private sealed record HandledEvent(Dispatch Dispatch, Trigger Trigger, TimeSpan Began)
    {
        public bool IsAnswered { get; set; }
    }

    /// <summary>Lives only as long as its batch, so that no disposed component is kept.</summary>
    private sealed record OpenBatch(Message Start, TimeSpan Began, TimeSpan OwnAtStart)
    {
        public List<FinishedRender> Renders { get; } = [];

        public (ComponentState State, TimeSpan Began, int QueuedBy)? Rendering { get; set; }

        /// <summary>For each entry of the renderer's queue, the render during which it was added.</summary>
        public Queue<int> QueuedBy { get; } = [];

        /// <summary>Credits the entries that are new to the last finished render.</summary>
        public void NoteQueue(int length)
        {
            while (QueuedBy.Count < length)
            {
                QueuedBy.Enqueue(Renders.Count - 1);
            }
        }
    }

    private readonly Failures failures = new(access, symbols);
    private readonly HashSet<int> known = [];
    private readonly HashSet<Type> typesSent = [];
    private readonly long origin = Stopwatch.GetTimestamp();
    private TimeSpan ownTime;
    private HandledEvent? handled;
    private OpenBatch? batch;
    private bool isMarkerQueued;

    /// <summary>Set while a request of the panel's is carried out.</summary>
    public PanelAction? Action { get; set; }

    public int Batches { get; private set; }

    public PendingWork Pending { get; } = new(access.Renderer);

    public Subscriptions Subscriptions { get; } = new(access);

    /// <summary>The message that brings a reader up to date.</summary>
    public Message Start()
    {
        known.UnionWith(access.States.Select(state => state.ComponentId));
        failures.IgnoreHeld();
        return new("snapshot")
        {
            Snapshot = content?.Snapshot(),
            Sources = SourcesOf(access.States),
            Code = NewCode(access.States),
        };
    }

    public void HandlingEvent(ulong handlerId) => OffTheClock(now =>
    {
        object? callback = access.Callback(handlerId);
        var handler = callback is null ? null : delegates.DescribeCallback(callback, null);
        var holder = access.HolderOf(handlerId);
        var receiver = delegates.ComponentId(callback?.ReadField("Receiver"));
        var dispatch = new Dispatch(handlerId, holder, receiver, handler?.Method);
        handled = new(dispatch, new() { Handler = handler?.Text, Component = handler?.Component }, now);
        failures.Handling(handled.Trigger);
        flow.HandlingEvent(callback?.ReadField("Delegate") as Delegate, handler, receiver);
    });

    public void Initializing(int componentId, Type type, bool isRoot) => flow.Initializing(componentId, type, isRoot);

    public void Rendering(int componentId) => OffTheClock(now =>
    {
        var isEndMarker = componentId == RendererAccess.EndMarkerId;
        if (isEndMarker)
        {
            isMarkerQueued = false;
        }
        var state = access.State(componentId);
        var open = Advance(now, state);
        if (isEndMarker && access.QueuedRenders == 0)
        {
            EndBatch(open, now);
            return;
        }
        // The entry that is about to render has already left the queue.
        open.NoteQueue(access.QueuedRenders + 1);
        var queuedBy = open.QueuedBy.Dequeue();
        open.Rendering = state is null ? null : (state, now, queuedBy);
        KeepMarkerQueued();
    });

    public void Disposing(int componentId) => OffTheClock(now =>
    {
        if (access.State(componentId) is not { } state)
        {
            return;
        }
        // The renderer also disposes components when it is disposed itself.
        if (access.IsBatchInProgress)
        {
            var open = Advance(now, state);
            Subscriptions.Disposed(state.Component);
            failures.Disposed(state, open.Renders.LastOrDefault()?.State);
            KeepMarkerQueued();
        }
        LifecycleTap.Unwatch(state);
    });

    public void Unhandled(Exception exception) => OffTheClock(_ =>
    {
        if (!access.IsBatchInProgress)
        {
            Pending.BatchEnded();
        }
        flow.LeaveBatch();
        var handling = new CallStack(new StackTrace(), symbols).IsInEventDispatch ? handled?.Trigger.Component : null;
        if (failures.Unhandled(exception, batch?.Rendering?.State.ComponentId, handling, known) is { } failure)
        {
            send(new("failure") { Failures = [failure with { Origin = flow.CurrentOrigin() }] });
        }
    });

    /// <summary>Gives the work the time on a clock that stands still while RenderScope's own code runs.</summary>
    private void OffTheClock(Action<TimeSpan> work)
    {
        var entered = Stopwatch.GetTimestamp();
        work(Stopwatch.GetElapsedTime(origin, entered) - ownTime);
        ownTime += Stopwatch.GetElapsedTime(entered);
    }

    private void KeepMarkerQueued()
    {
        if (!isMarkerQueued)
        {
            access.QueueEndMarker();
        }
        isMarkerQueued = true;
    }

    /// <summary>Opens a batch if none is open, and ends the render that was under way.</summary>
    private OpenBatch Advance(TimeSpan now, ComponentState? next)
    {
        flow.Advance(next);
        var diffs = access.Batch.UpdatedComponents.Count;
        // Fewer diffs than renders means that an exception threw the last batch away.
        if (batch is null || diffs < batch.Renders.Count)
        {
            batch = BeginBatch(now);
            return batch;
        }
        if (batch.Rendering is var (state, began, queuedBy))
        {
            if (diffs > batch.Renders.Count)
            {
                RenderTreeFrame[] frames = content is null ? [] : [.. access.Frames(state)];
                var compared = Comparisons.Parameters(access.PreviousFrames(state), frames);
                var lifecycle = TimeSpan.FromMilliseconds(flow.Deliveries.CorrectionFor(state.ComponentId));
                batch.Renders.Add(new(state, frames, compared, Milliseconds(now - began + lifecycle), queuedBy));
            }
            else
            {
                failures.RenderFailed(state);
            }
        }
        batch.Rendering = null;
        return batch;
    }

    private OpenBatch BeginBatch(TimeSpan now)
    {
        Pending.BatchBegan();
        var stack = new CallStack(new StackTrace(), symbols);
        if (Action is null && handled is not null && stack.IsInEventDispatch)
        {
            return BeginEventBatch(handled, now);
        }
        return new(new Message("batch") { Trigger = TriggerWithoutEvent(stack) }, now, ownTime);
    }

    /// <summary>The first batch of an event is timed from when its handler began.</summary>
    private OpenBatch BeginEventBatch(HandledEvent cause, TimeSpan now)
    {
        var isFirst = !cause.IsAnswered;
        cause.IsAnswered = true;
        var start = new Message("batch")
        {
            HandlerId = cause.Dispatch.Handler,
            Dispatch = cause.Dispatch,
            Trigger = cause.Trigger with { FollowUp = Json.Flag(!isFirst) },
            HandlerMs = isFirst ? Milliseconds(now - cause.Began) : null,
        };
        return new(start, isFirst ? cause.Began : now, ownTime);
    }

    private Trigger TriggerWithoutEvent(CallStack stack)
    {
        if (Action is not null)
        {
            return new() { Panel = Action };
        }
        return stack.IsInHotReload ? new() { HotReload = true } : new() { Request = stack.Request() };
    }

    private void EndBatch(OpenBatch open, TimeSpan now)
    {
        var entered = Stopwatch.GetTimestamp();
        var traced = flow.EndBatch(open.Renders.ConvertAll(render => render.State));
        batch = null;
        Batches++;
        Pending.BatchEnded();
        var built = access.Batch;
        if (built.UpdatedComponents.Count != open.Renders.Count)
        {
            throw new InvalidOperationException($"the batch has {built.UpdatedComponents.Count} diffs for {open.Renders.Count} renders");
        }
        var created = Created(built, open.Renders);
        known.ExceptWith(built.DisposedComponentIDs.Array.Take(built.DisposedComponentIDs.Count));
        var caught = failures.Caught(open.Renders.Select(render => render.State), open.Start.Trigger?.Component);
        send(open.Start with
        {
            Traced = traced,
            Content = content?.Read(built, open.Renders, created),
            Sources = SourcesOf(created.Select(each => each.State)),
            Code = NewCode(created.Select(each => each.State)),
            Failures = caught.Count > 0 ? caught : null,
            QueuedBy = [.. open.Renders.Select(render => render.QueuedBy)],
            RenderMs = [.. open.Renders.Select(render => render.Ms)],
            DotnetMs = Milliseconds(now - open.Began),
            OwnMs = Milliseconds(ownTime - open.OwnAtStart + Stopwatch.GetElapsedTime(entered)),
        });
    }

    /// <summary>Only a root renders before any frame has introduced it.</summary>
    private List<(ComponentState State, object? Key)> Created(RenderBatch built, List<FinishedRender> renders)
    {
        var roots = renders
            .Where(render => render.State.ParentComponentState is null)
            .Select(render => (render.State, Key: (object?)null));
        var children = built.ReferenceFrames.Array.Take(built.ReferenceFrames.Count)
            .Where(frame => frame.FrameType == RenderTreeFrameType.Component)
            .Select(frame => (State: access.StateOf(frame), Key: (object?)frame.ComponentKey));
        return [.. roots.Concat(children).Where(each => known.Add(each.State.ComponentId))];
    }

    private Dictionary<int, SourceLocation> SourcesOf(IEnumerable<ComponentState> states) =>
        states.Select(state => (state.ComponentId, Source: symbols.Of(state.Component.GetType())))
            .Where(each => each.Source is not null)
            .ToDictionary(each => each.ComponentId, each => each.Source!);

    private List<CodeOfType>? NewCode(IEnumerable<ComponentState> states)
    {
        var types = states.Select(state => state.Component.GetType()).Where(typesSent.Add).ToList();
        return types.Count > 0 ? types.ConvertAll(type => TypeCodeReader.Of(type, symbols)) : null;
    }

    private static double Milliseconds(TimeSpan span) => Math.Round(Math.Max(0, span.TotalMilliseconds), 3);
}
