using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Capture;

/// <summary>Blazor notices equal keys only when it next diffs them, and then throws. This finds them a render sooner.</summary>
internal static class DuplicateKeys
{
    private const int Deepest = 4;
    private const int MostCompared = 4;

    /// <summary>The indexes of the first two sibling frames whose keys are equal. Keys that print differently are not looked at.</summary>
    public static int[]? In(RenderTreeFrame[] frames, List<Frame> records)
    {
        object? KeyAt(int index) => frames[index].FrameType == RenderTreeFrameType.Element ? frames[index].ElementKey : frames[index].ComponentKey;

        if (!records.Exists(frame => frame is KeyedFrame { Key: not null }))
        {
            return null;
        }
        Dictionary<(int Parent, string Key), List<int>> seen = [];
        Stack<(int Start, int End)> open = new([(-1, int.MaxValue)]);
        for (var index = 0; index < records.Count; index++)
        {
            if (records[index].Length is not { } length)
            {
                continue;
            }
            while (open.Peek().End <= index)
            {
                open.Pop();
            }
            if (records[index] is KeyedFrame { Key: { } key })
            {
                var alike = seen[(open.Peek().Start, key)] = seen.GetValueOrDefault((open.Peek().Start, key)) ?? [];
                if (alike.TakeLast(MostCompared).Where(other => AreEqual(KeyAt(other), KeyAt(index), 0)).ToList() is [var twin, ..])
                {
                    return [twin, index];
                }
                alike.Add(index);
            }
            open.Push((index, index + length));
        }
        return null;
    }

    /// <summary>Any sane <c>Equals</c> holds for two objects whose fields are all equal, so it need not be run.</summary>
    private static bool AreEqual(object? a, object? b, int depth)
    {
        if (Likeness.Of(a, b) is Likeness.Same or Likeness.Equal)
        {
            return true;
        }
        if (a is null or string || a.GetType() != b?.GetType() || a.GetType().IsPrimitive || depth > Deepest || a.GetType().GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType == typeof(object))
        {
            return false;
        }
        return a.GetType().Lineage().SelectMany(type => type.GetFields(PrivateMembers.Declared)).All(field => AreEqual(field.GetValue(a), field.GetValue(b), depth + 1));
    }
}
