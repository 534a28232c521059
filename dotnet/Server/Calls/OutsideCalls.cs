using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Callbacks;
using RenderScope.Link;
using RenderScope.Tracing;
using RenderScope.Values;

namespace RenderScope.Server.Calls;

/// <summary>
/// Stands in for a circuit's dispatcher. It gives a work of its own to code that comes from no work of this circuit's:
/// a shared service's event, or a timer that is older than the recording.
/// </summary>
internal sealed class OutsideCalls : Dispatcher, IDisposable
{
    private readonly Renderer renderer;
    private readonly Tracer tracer;
    private readonly Delegates delegates;
    private readonly Action<Exception> onFault;
    private readonly FieldInfo field;
    private readonly Dispatcher inner;

    public OutsideCalls(Renderer renderer, Tracer tracer, Delegates delegates, Action<Exception> onFault)
    {
        this.renderer = renderer;
        this.tracer = tracer;
        this.delegates = delegates;
        this.onFault = onFault;
        inner = renderer.Dispatcher;
        field = renderer.GetType().Field(PrivateMembers.Backing(nameof(renderer.Dispatcher)));
        field.SetValue(renderer, this);
    }

    public override bool CheckAccess() => inner.CheckAccess();

    public override Task InvokeAsync(Action workItem) => !IsFromOutside(workItem)
        ? inner.InvokeAsync(workItem)
        : inner.InvokeAsync(() => AsOwnWork(workItem, () =>
        {
            workItem();
            return true;
        }));

    public override Task InvokeAsync(Func<Task> workItem) =>
        inner.InvokeAsync(IsFromOutside(workItem) ? () => AsOwnWork(workItem, workItem) : workItem);

    public override Task<TResult> InvokeAsync<TResult>(Func<TResult> workItem) =>
        inner.InvokeAsync(IsFromOutside(workItem) ? () => AsOwnWork(workItem, workItem) : workItem);

    public override Task<TResult> InvokeAsync<TResult>(Func<Task<TResult>> workItem) =>
        inner.InvokeAsync(IsFromOutside(workItem) ? () => AsOwnWork(workItem, workItem) : workItem);

    public void Dispose() => field.SetValue(renderer, inner);

    /// <summary>Blazor's own items say where they come from by what they log.</summary>
    private bool IsFromOutside(Delegate item) =>
        (tracer.Current is null || !inner.CheckAccess())
        && (item.Target is IComponent
            || (item.Method.DeclaringType is { } type && !ServiceCatalogue.IsFramework(type) && type.Assembly != typeof(Tracer).Assembly));

    private TResult AsOwnWork<TResult>(Delegate item, Func<TResult> run)
    {
        var before = WorkClock.Current;
        try
        {
            // A work of this circuit's, such as a timer's, stays what it is, and has only now got the dispatcher.
            WorkClock.Current = tracer.Current ?? WorkFor(item);
            CallbackWatch.Follow(WorkClock.Current);
        }
        catch (Exception error)
        {
            onFault(error);
        }
        try
        {
            return run();
        }
        finally
        {
            WorkClock.Current = before;
        }
    }

    private Work WorkFor(Delegate item)
    {
        var described = delegates.Describe(item, null);
        var name = item.Target is IComponent target ? $"{TypeNames.Of(target.GetType())}.{item.Method.Name}" : described.Text;
        var cause = tracer.NewCause(OriginKind.Outside);
        cause.Unsent = cause.Unsent! with { Name = described.Method?.Form == MethodForm.Named ? name : described.Text, Component = described.Component };
        return new(tracer, cause, Role.Other, cause.Unsent.Name) { Component = described.Component, Method = item.Method };
    }
}
