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
    private readonly List<(StackFrame Frame, MethodBase Method)> calls =
        [.. trace.GetFrames().Select(frame => (frame, method: frame.GetMethod()!)).Where(call => call.method?.DeclaringType is not null)];

    public bool IsInEventDispatch => calls.Exists(call => IsRenderer(call.Method, nameof(Renderer.DispatchEventAsync)));

    public bool IsInHotReload => calls.Exists(call => Owner(call.Method) == typeof(Renderer) && call.Method.Name.Contains("HotReload", StringComparison.Ordinal));

    /// <summary>The types that wrote each method.</summary>
    public IEnumerable<Type> Owners => calls.Select(call => Owner(call.Method));

    public IEnumerable<string> Methods => calls.Select(call => MethodNames.TextOf(call.Method));

    public Caller? FirstOwnCode => FirstOf(calls.Where(call => !IsFramework(call.Method))) ?? FirstOf(calls);

    /// <summary>Who asked for the render that began the batch. Null when that was the renderer itself.</summary>
    public Request? Request()
    {
        static bool IsQueue(MethodBase method) => IsRenderer(method, "ProcessRenderQueue");

        // Beyond a second run of the queue lies the cause of an earlier batch.
        var callers = calls.SkipWhile(call => !IsQueue(call.Method)).Skip(1).TakeWhile(call => !IsQueue(call.Method)).ToList();
        var asked = callers.FindIndex(call => Owner(call.Method) == typeof(ComponentBase) && call.Method.Name == "StateHasChanged");
        if (asked < 0)
        {
            var added = callers.FindIndex(call => IsRenderer(call.Method, "AddToRenderQueue") || Owner(call.Method) == typeof(RenderHandle));
            var direct = callers.Skip(added).SkipWhile(call => typeof(Renderer).IsAssignableFrom(Owner(call.Method)) || Owner(call.Method) == typeof(RenderHandle));
            return added >= 0 && FirstOf(direct) is { } caller ? new("RenderHandle.Render", caller) : null;
        }
        var above = callers.Skip(asked + 1).ToList();
        if (above.Count == 0 || Owner(above[0].Method) != typeof(ComponentBase))
        {
            // A call that waited for the dispatcher runs as a continuation, and what lies beyond that did not make it.
            var makers = above.TakeWhile(call => !IsContinuation(call.Method));
            return new("StateHasChanged", FirstOf(makers.Where(call => !IsFramework(call.Method) || Owner(call.Method).IsSubclassOf(typeof(ComponentBase)))));
        }
        var synchronous = above.TakeWhile(call => !IsContinuation(call.Method)).ToList();
        if (synchronous.TrueForAll(call => call.Method.Name != nameof(IComponent.SetParametersAsync)))
        {
            return new("await", FirstOf(above.Where(call => !IsFramework(call.Method)).Take(1).Where(call => call.Method.Name == "MoveNext")));
        }
        var isNewRoot = synchronous.Exists(call => IsRenderer(call.Method, "RenderRootComponentAsync"));
        return !isNewRoot && FirstOf(synchronous.Where(call => !IsFramework(call.Method))) is { } own ? new("SetParametersAsync", own) : null;
    }

    private Caller? FirstOf(IEnumerable<(StackFrame Frame, MethodBase Method)> some) => some.Select(call => symbols.Of(call.Frame, call.Method)).FirstOrDefault();

    private static Type Owner(MethodBase method) => TypeNames.WrittenIn(method.DeclaringType!);

    private static bool IsRenderer(MethodBase method, string name) => method.DeclaringType == typeof(Renderer) && method.Name == name;

    private static bool IsContinuation(MethodBase method) => method.DeclaringType == typeof(Task) && method.Name == "RunContinuations";

    private static bool IsFramework(MethodBase method) =>
        method.Module.Assembly == typeof(CallStack).Assembly || Owner(method).Namespace?.Split('.')[0] is "System" or "Microsoft";
}
