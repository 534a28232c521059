using Microsoft.AspNetCore.Components.Rendering;
using RenderScope.Link;

namespace RenderScope.Values;

/// <summary>Pages of what is inside a value. It opens only what a preview offers to open, so a forged path reaches no further.</summary>
internal sealed class Expander(Previewer previewer)
{
    private const int Page = 100;
    private const int StringPiece = 1000;

    public Expansion Expand(ComponentState holder, Child root, IEnumerable<int> steps, int start)
    {
        var value = Open(root);
        var path = new HashSet<object>(ReferenceEqualityComparer.Instance) { holder.Component, value };
        foreach (var step in steps)
        {
            var child = ChildrenOf(value, step).Children.Cast<Child?>().FirstOrDefault() ?? throw new RefusalException("the value is no longer there");
            path.Add(value = Open(child));
        }
        if (value is string text)
        {
            return Pieces(text, start);
        }
        var (total, children) = ChildrenOf(value, start);
        return new(total, [.. children.Take(Page).Select(child =>
        {
            var preview = previewer.Of(child, holder);
            return new Member(child.Name, preview with { Cycle = Json.Flag(preview.Expandable is true && path.Contains(child.Typed.Value!)) });
        })]);
    }

    private object Open(Child child) => previewer.Of(child) switch
    {
        { Expandable: true } or { Kind: "collection" } => child.Typed.Value!,
        { Kind: "null" } => throw new RefusalException("the value is no longer there"),
        _ => throw new RefusalException("this value cannot be opened"),
    };

    private (int Total, IEnumerable<Child> Children) ChildrenOf(object value, int start)
    {
        if (value is string)
        {
            return (0, []);
        }
        if (Collections.Of(value) is not { } collection)
        {
            return (Fields.Of(value.GetType()).Length, previewer.FieldsOf(value).Skip(start));
        }
        return (collection.Count, collection.From(start).Select((item, index) => item.Key is { } key
            ? previewer.Named($"[{previewer.Of(key.Value).Text}]", item.Value, key.Value as string)
            : new Child($"[{IndexName(value, start + index)}]", item.Value, false)));
    }

    private static string IndexName(object collection, int index)
    {
        var indexes = new Stack<int>();
        for (var dimension = (collection as Array)?.Rank - 1 ?? 0; dimension > 0; dimension--)
        {
            index = Math.DivRem(index, ((Array)collection).GetLength(dimension), out var inner);
            indexes.Push(inner);
        }
        indexes.Push(index);
        return string.Join(", ", indexes);
    }

    private static Expansion Pieces(string text, int start)
    {
        var total = (text.Length + StringPiece - 1) / StringPiece;
        return new(total, [.. Enumerable.Range(0, total).Skip(start).Take(Page).Select(piece =>
        {
            var (from, to) = (Quoting.Border(text, piece * StringPiece), Quoting.Border(text, (piece + 1) * StringPiece));
            return new Member($"[{from}..{to}]", new("string", Quoting.Quote(text[from..to])));
        })]);
    }
}
