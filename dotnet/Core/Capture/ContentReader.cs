using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Components;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Capture;

/// <summary>A render that gave a diff, with a copy of its frames: a later render in the batch reuses the buffer.</summary>
internal sealed record FinishedRender(
    ComponentState State,
    RenderTreeFrame[] Frames,
    Dictionary<int, string>? Compared,
    double Ms,
    int QueuedBy);

/// <summary>Makes the records that the heap reader makes on WebAssembly, and remembers what the panel has been told.</summary>
internal sealed class ContentReader(RendererAccess access, Previewer previewer, ValueReader values)
{
    /// <summary>By live component. Holds previews, and never the app's objects.</summary>
    private readonly Dictionary<int, ComponentValues> sent = [];

    public List<LiveComponent> Snapshot()
    {
        var frames = access.States.ToDictionary(state => state, state => new FrameReader(previewer, state).Frames(access.Frames(state)));
        var keys = frames.Values
            .SelectMany(list => list)
            .OfType<KeyedFrame>()
            .Where(frame => frame.Component is not null)
            .ToLookup(frame => frame.Component, frame => frame.Key);
        var components = new List<LiveComponent>(frames.Count);
        foreach (var (state, ownFrames) in frames)
        {
            var info = Info(state, keys[state.ComponentId].FirstOrDefault());
            components.Add(new(info, Changed(state)!, ownFrames));
        }
        return components;
    }

    public BatchContent Read(RenderBatch batch, List<FinishedRender> finished, List<(ComponentState State, object? Key)> created)
    {
        var renders = new List<Render>(finished.Count);
        var affected = created.Select(each => each.State).ToHashSet();
        foreach (var render in finished)
        {
            var reader = new FrameReader(previewer, render.State);
            var script = batch.UpdatedComponents.Array[renders.Count].Edits;
            var edits = new List<Edit>(script.Count);
            for (var index = 0; index < script.Count; index++)
            {
                edits.Add(reader.Edit(script[index], batch.ReferenceFrames.Array));
            }
            var frames = reader.Frames(render.Frames);
            var compared = Comparisons.Needed(render.Compared, frames);
            var duplicateKeys = DuplicateKeys.In(render.Frames, frames);
            renders.Add(new(render.State.ComponentId, edits, frames, compared, duplicateKeys));
            AddAffected(affected, render);
        }
        var disposed = batch.DisposedComponentIDs.Array[..batch.DisposedComponentIDs.Count];
        var content = new BatchContent(
            [.. created.Select(each => Info(each.State, new FrameReader(previewer, each.State.ParentComponentState).Key(each.Key)))],
            disposed,
            renders,
            [.. affected.Select(Changed).OfType<ComponentValues>()],
            Comparisons.AlikeHandlers(access, batch));
        foreach (var id in disposed)
        {
            sent.Remove(id);
        }
        return content;
    }

    /// <summary>A component can take new parameters and not render, so children and subscribers are read too.</summary>
    private void AddAffected(HashSet<ComponentState> affected, FinishedRender render)
    {
        void Add(int id)
        {
            if (access.State(id) is { } live)
            {
                affected.Add(live);
            }
        }

        var component = render.State.Component;
        Add(render.State.ComponentId);
        foreach (ref readonly var frame in render.Frames.AsSpan())
        {
            if (frame.FrameType == RenderTreeFrameType.Component)
            {
                Add(frame.ComponentId);
            }
        }
        if (ComponentShape.Of(component).Provided is null)
        {
            return;
        }
        foreach (var subscriber in RendererAccess.Subscribers(component))
        {
            Add(subscriber.ComponentId);
        }
    }

    private ComponentValues? Changed(ComponentState state)
    {
        static List<T>? IfChanged<T>(List<T>? now, List<T>? before) => before is not null && now!.SequenceEqual(before) ? null : now;

        var now = values.Read(state);
        var before = sent.GetValueOrDefault(now.Id);
        sent[now.Id] = now;
        var change = new ComponentValues(
            now.Id,
            IfChanged(now.Parameters, before?.Parameters),
            IfChanged(now.Fields, before?.Fields),
            IfChanged(now.Cascades, before?.Cascades),
            now.Provides == before?.Provides ? null : now.Provides);
        return change is { Parameters: null, Fields: null, Cascades: null, Provides: null } ? null : change;
    }

    public static ComponentInfo Info(ComponentState state, string? key)
    {
        var type = state.Component.GetType();
        var shape = ComponentShape.Of(type);
        return new(
            Id: state.ComponentId,
            Parent: state.ParentComponentState?.ComponentId,
            LogicalParent: state.LogicalParentComponentState?.ComponentId,
            Type: TypeNames.OfComponent(type),
            Key: key,
            Bare: Json.Flag(state.Component is not ComponentBase),
            Razor: shape.IsRazor,
            Debug: shape.IsDebug);
    }
}
