using System.Diagnostics;
using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Sources;

/// <summary>What a stack says about why a batch began, or where an exception came from. Innermost frame first.</summary>
internal sealed class CallStack(StackTrace trace, Symbols symbols)
{
    private readonly record struct Call(StackFrame Frame, MethodBase Method);

    private readonly List<Call> calls = trace.GetFrames()
        .Select(frame => new Call(frame, frame.GetMethod()!))
        .Where(call => call.Method?.DeclaringType is not null)
        .ToList();

    public bool IsInEventDispatch => calls.Exists(call => IsRenderer(call.Method, nameof(Renderer.DispatchEventAsync)));

    public bool IsInHotReload =>
        calls.Exists(call => Owner(call.Method) == typeof(Renderer) && call.Method.Name.Contains("HotReload", StringComparison.Ordinal));

    /// <summary>The types that wrote each method.</summary>
    public IEnumerable<Type> Owners => calls.Select(call => Owner(call.Method));

    public IEnumerable<string> Methods => calls.Select(call => MethodNames.TextOf(call.Method));

    public Caller? FirstOwnCode =>
        FirstOf(calls.Where(call => !IsFramework(call.Method))) ?? FirstOf(calls.Where(call => !IsRuntime(call.Method)));

    public (Type Owner, Caller Caller)? CallerOfStateHasChanged()
    {
        var asked = calls.FindIndex(IsStateHasChanged);
        var own = asked < 0 ? -1 : calls.FindIndex(asked, call => !IsFramework(call.Method));
        return own < 0 ? null : (Owner(calls[own].Method), symbols.Of(calls[own].Frame, calls[own].Method));
    }

    /// <summary>
    /// Who makes a request, a query or an interop call: the nearest component, and else the nearest code outside the
    /// framework. Beyond the renderer or a continuation lies only what happened to be on the thread.
    /// </summary>
    public Caller? CallerOfCall()
    {
        var makers = calls
            .TakeWhile(call => !IsContinuation(call.Method) && Owner(call.Method) != typeof(Renderer))
            .Where(call => !IsFramework(call.Method))
            .ToList();
        return FirstOf(makers.Where(call => typeof(IComponent).IsAssignableFrom(Owner(call.Method)))) ?? FirstOf(makers);
    }

    /// <summary>Who asked for the render that began the batch. Null when that was the renderer itself.</summary>
    public Request? Request()
    {
        static bool IsQueue(MethodBase method) => IsRenderer(method, "ProcessRenderQueue");

        // Beyond a second run of the queue lies the cause of an earlier batch.
        var callers = calls
            .SkipWhile(call => !IsQueue(call.Method))
            .Skip(1)
            .TakeWhile(call => !IsQueue(call.Method))
            .ToList();
        var asked = callers.FindIndex(IsStateHasChanged);
        if (asked < 0)
        {
            return RequestByRenderHandle(callers);
        }
        var above = callers.Skip(asked + 1).ToList();
        var isFromLifecycle = above.Count > 0 && Owner(above[0].Method) == typeof(ComponentBase);
        return isFromLifecycle ? RequestByLifecycle(above) : RequestByStateHasChanged(above);
    }

    private Request? RequestByRenderHandle(List<Call> callers)
    {
        static bool IsHandle(Call call) => Owner(call.Method) == typeof(RenderHandle);

        var added = callers.FindIndex(call => IsRenderer(call.Method, "AddToRenderQueue") || IsHandle(call));
        if (added < 0)
        {
            return null;
        }
        var direct = callers.Skip(added).SkipWhile(call => typeof(Renderer).IsAssignableFrom(Owner(call.Method)) || IsHandle(call));
        return FirstOf(direct) is { } caller ? new("RenderHandle.Render", caller) : null;
    }

    /// <param name="above">The calls that led to <c>StateHasChanged</c>.</param>
    private Request RequestByStateHasChanged(List<Call> above)
    {
        // A call that waited for the dispatcher runs as a continuation, and what lies beyond that did not make it.
        var makers = above
            .TakeWhile(call => !IsContinuation(call.Method))
            .Where(call => !IsFramework(call.Method) || Owner(call.Method).IsSubclassOf(typeof(ComponentBase)));
        return new("StateHasChanged", FirstOf(makers));
    }

    /// <summary><c>ComponentBase</c> asks by itself when it is given parameters, and when a task that it awaited ends.</summary>
    private Request? RequestByLifecycle(List<Call> above)
    {
        var synchronous = above.TakeWhile(call => !IsContinuation(call.Method)).ToList();
        var isGivenParameters = synchronous.Exists(call => call.Method.Name == nameof(IComponent.SetParametersAsync));
        if (!isGivenParameters)
        {
            var nearestOwn = above.Where(call => !IsFramework(call.Method)).Take(1);
            return new("await", FirstOf(nearestOwn.Where(call => call.Method.Name == "MoveNext")));
        }
        var isNewRoot = synchronous.Exists(call => IsRenderer(call.Method, "RenderRootComponentAsync"));
        if (isNewRoot)
        {
            return null;
        }
        var own = FirstOf(synchronous.Where(call => !IsFramework(call.Method)));
        return own is null ? null : new("SetParametersAsync", own);
    }

    private Caller? FirstOf(IEnumerable<Call> some) => some.Select(call => symbols.Of(call.Frame, call.Method)).FirstOrDefault();

    private static Type Owner(MethodBase method) => TypeNames.WrittenIn(method.DeclaringType!);

    private static bool IsStateHasChanged(Call call) => Owner(call.Method) == typeof(ComponentBase) && call.Method.Name == "StateHasChanged";

    private static bool IsRenderer(MethodBase method, string name) => method.DeclaringType == typeof(Renderer) && method.Name == name;

    private static bool IsContinuation(MethodBase method) => method.DeclaringType == typeof(Task) && method.Name == "RunContinuations";

    private static bool IsFramework(MethodBase method) =>
        method.Module.Assembly == typeof(CallStack).Assembly
        || Owner(method).Namespace is "RenderScope.Server.Calls"
        || Owner(method).Namespace?.Split('.')[0] is "System" or "Microsoft"
        || IsRuntime(method);

    private static bool IsRuntime(MethodBase method) => method.Module.Assembly == typeof(object).Assembly;
}
