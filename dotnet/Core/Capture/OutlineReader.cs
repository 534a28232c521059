using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Components;
using RenderScope.Link;

namespace RenderScope.Capture;

/// <summary>The tree of a large app, with no value or frame, which the panel can show while the rest is read.</summary>
internal static class OutlineReader
{
    /// <summary>A smaller app's snapshot comes at once anyway. The hook has the same number.</summary>
    private const int FewestOutlined = 2000;

    public static Outline? Read(RendererAccess access)
    {
        if (access.States.Count < FewestOutlined)
        {
            return null;
        }
        var outline = new Outline([], [], [], []);
        Dictionary<Type, int> kinds = [];

        void Add(ComponentState state, int parent)
        {
            var type = state.Component.GetType();
            if (kinds.TryAdd(type, kinds.Count))
            {
                var shape = ComponentShape.Of(type);
                outline.Traits.Add(new(shape.Name, null, shape.IsRazor, shape.IsDebug, null));
            }
            outline.Ids.Add(state.ComponentId);
            outline.Parents.Add(parent);
            outline.Kinds.Add(kinds[type]);
        }

        foreach (var state in access.States)
        {
            if (state.ParentComponentState is null)
            {
                Add(state, state.ComponentId);
            }
            foreach (ref readonly var frame in access.Frames(state).AsSpan())
            {
                if (frame.FrameType == RenderTreeFrameType.Component && access.State(frame.ComponentId) is { } child)
                {
                    Add(child, state.ComponentId);
                }
            }
        }
        return outline;
    }
}
