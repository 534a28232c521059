using Microsoft.AspNetCore.Components.Rendering;
using RenderScope.Blazor;
using RenderScope.Link;

namespace RenderScope.Tracing;

/// <summary>Makes the right work current as the renderer goes from a handler to renders, deliveries and <c>OnAfterRender</c>.</summary>
internal sealed class RenderFlow : ILifecycleListener, IDisposable
{
    private readonly RendererAccess access;
    private readonly Tracer tracer;
    private readonly Action<Exception> onFault;
    private readonly LifecycleTap tap;
    private readonly Func<int> countFrames;

    /// <summary>The work of the open batch. Its component is the one that is rendering.</summary>
    private Work? rendering;

    /// <summary>From the start of a batch until the renderer returns to whoever began it.</summary>
    private (Work? Work, bool IsBatchOver)? interrupted;
    private (double At, TimeSpan Compiled)? creation;

    /// <summary>Why a render was asked for. Blazor puts the batch off while the page is behind.</summary>
    private Cause? waiting;

    public RenderFlow(RendererAccess access, Tracer tracer, Action<Exception> onFault)
    {
        this.access = access;
        this.tracer = tracer;
        this.onFault = onFault;
        Deliveries = new(tracer);
        countFrames = () => access.State(rendering?.Component ?? -1) is { } state ? access.Frames(state).Count : 0;
        tap = new(access, this);
        // Before .NET 10, WebAssembly greets the hook from inside the log call for its first root, which is thus not heard.
        if (OperatingSystem.IsBrowser() && access.States.Count == 0)
        {
            tap.NoteCreated(0);
            WorkClock.Current = new(tracer, tracer.NewCause("roots"), Roles.Other, "the root component");
        }
    }

    public Deliveries Deliveries { get; }

    /// <summary>The renderer has not yet returned to whoever began the batch.</summary>
    public bool IsInBatch => interrupted is not null;

    /// <summary>
    /// Runs when the batch that has just ended has been given to the page, and before any code of the app's. After sending,
    /// the renderer either looks a component up for its <c>OnAfterRender</c> or returns its buffers.
    /// </summary>
    public Action? OnceSent { get; set; }

    public string? CurrentOrigin()
    {
        var cause = tracer.Current?.Cause;
        tracer.Buffer.Add(cause);
        return cause?.Id;
    }

    public void HandlingEvent(Delegate? handler, Preview? described, int? receiver)
    {
        var component = described?.Component ?? receiver;
        WorkClock.Current = new(tracer, tracer.Current?.Cause ?? tracer.NewCause("outside"), Roles.Handler, described?.Text ?? "handler")
        {
            Component = component,
            Type = access.State(component ?? -1)?.Component.GetType(),
            Method = handler?.Method,
        };
    }

    public void Initializing(int componentId, Type type, bool isRoot)
    {
        tap.NoteCreated(componentId);
        Deliver(componentId, type, isRoot, LifecycleStep.Of(type).Creation);
    }

    /// <summary>The renderer goes on to another render, to a disposal, or to the end of the batch.</summary>
    public void Advance(ComponentState? next)
    {
        if (rendering is null)
        {
            WorkClock.Pause();
            interrupted = (WorkClock.Current, false);
            var cause = tracer.Current?.Cause ?? waiting;
            rendering = new(tracer, cause ?? tracer.NewCause("outside"), null, "");
        }
        Deliveries.End(countFrames);
        tap.WatchCreated();
        rendering.Component = next?.ComponentId;
        rendering.Type = next?.Component.GetType();
        WorkClock.Current = rendering;
    }

    /// <param name="rendered">In the order of the batch.</param>
    public BatchTrace EndBatch(IReadOnlyList<ComponentState> rendered)
    {
        var batch = rendering!;
        var period = new Period(batch.Began, Math.Round(tracer.Now - batch.Began, 3));
        rendering = null;
        waiting = null;
        interrupted = (interrupted?.Work, true);
        tracer.Buffer.Add(batch.Cause);
        var hasAfterRender = rendered.Any(state => LifecycleStep.Of(state.Component.GetType()).AfterRender is not null);
        WorkClock.Current = new(tracer, batch.Cause, null, "")
        {
            AwaitingAfterRender = hasAfterRender ? new(rendered.Select(state => state.ComponentId)) : null,
        };
        WorkClock.Resume();
        var trace = new BatchTrace(batch.Cause.Id, period, Deliveries.Take());
        if (rendered.Count == 0 && access.Batch.DisposedComponentIDs.Count == 0)
        {
            LeaveBatch();
        }
        return trace;
    }

    /// <summary>Also when an exception has thrown the batch away.</summary>
    public void LeaveBatch()
    {
        NoteSent();
        if (interrupted is not var (outer, _))
        {
            return;
        }
        var wasOpen = rendering is not null;
        Deliveries.End(countFrames);
        interrupted = null;
        rendering = null;
        WorkClock.Current = outer;
        if (wasOpen)
        {
            Deliveries.Take();
            WorkClock.Resume();
        }
    }

    public void Creating() => Guarded(this, static flow =>
    {
        flow.EndDelivery(isNextUnseen: false);
        flow.creation = (flow.tracer.Now, WorkClock.Compiled);
    });

    public void ReadingParameters(ComponentState state)
    {
        if (Deliveries.Receiver != state.ComponentId)
        {
            Guarded((Flow: this, State: state), static each => each.Flow.DeliverAgain(each.State));
        }
    }

    public void LookingUp(int componentId)
    {
        NoteSent();
        if (rendering is not null)
        {
            Deliveries.NoteLookUp(componentId);
        }
        else if (tracer.Current is { AwaitingAfterRender: { } queue } && queue.TryPeek(out var next) && next == componentId)
        {
            Guarded(this, static flow => flow.BeginAfterRender());
        }
        else if (interrupted is null && access.QueuedRenders == 0)
        {
            waiting = tracer.Current?.Cause;
        }
    }

    public void ReturningBuffer()
    {
        if (interrupted is { IsBatchOver: true })
        {
            Guarded(this, static flow => flow.LeaveBatch());
        }
    }

    public void Dispose()
    {
        LeaveBatch();
        tap.Dispose();
    }

    private void NoteSent()
    {
        if (OnceSent is { } step)
        {
            OnceSent = null;
            Guarded(step, static each => each());
        }
    }

    private void Guarded<TState>(TState state, Action<TState> step)
    {
        try
        {
            step(state);
        }
        catch (Exception error)
        {
            onFault(error);
        }
    }

    private void EndDelivery(bool isNextUnseen)
    {
        Deliveries.End(countFrames, isNextUnseen);
        if (rendering is not null)
        {
            WorkClock.Current = rendering;
        }
    }

    private void DeliverAgain(ComponentState state)
    {
        var steps = LifecycleStep.Of(state.Component.GetType());
        creation = null;
        EndDelivery(steps.TakesParametersItself);
        Deliver(state.ComponentId, state.Component.GetType(), state.ParentComponentState is null, steps.Parameters);
    }

    /// <summary>Outside a batch nothing tells when the sender goes on, so only a root has its own work there.</summary>
    private void Deliver(int componentId, Type type, bool isRoot, LifecycleStep? step)
    {
        var (began, compiled) = creation ?? (tracer.Now, step is null ? default : WorkClock.Compiled);
        creation = null;
        if (rendering is not null)
        {
            var work = step is null ? null : WorkOf(step, componentId, type, rendering.Cause, began);
            Deliveries.Begin(componentId, work, compiled);
            WorkClock.Current = work ?? rendering;
            return;
        }
        Deliveries.Begin(componentId, null, default);
        if (isRoot && tracer.Current?.Role is not (Roles.Handler or Roles.Timer))
        {
            var cause = tracer.Current?.Cause ?? tracer.NewCause("roots");
            WorkClock.Current = step is null ? new(tracer, cause, null, "") : WorkOf(step, componentId, type, cause, began);
        }
    }

    private void BeginAfterRender()
    {
        var before = tracer.Current!;
        var queue = before.AwaitingAfterRender!;
        var state = access.State(queue.Dequeue());
        if (state is not null && LifecycleStep.Of(state.Component.GetType()).AfterRender is { } step)
        {
            WorkClock.Current = WorkOf(step, state.ComponentId, state.Component.GetType(), before.Cause, tracer.Now, queue);
        }
        else if (before.Role is not null)
        {
            WorkClock.Current = new(tracer, before.Cause, null, "") { AwaitingAfterRender = queue };
        }
    }

    private Work WorkOf(LifecycleStep step, int componentId, Type type, Cause cause, double began, Queue<int>? awaiting = null) =>
        new(tracer, cause, step.Role, step.Name)
        {
            Component = componentId,
            Type = type,
            Method = step.Method,
            Began = began,
            AwaitingAfterRender = awaiting,
        };
}
