using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using RenderScope.Blazor;

namespace RenderScope.Values;

internal readonly record struct Item(Typed? Key, Typed Value);

/// <param name="IsIndexed">Beginning at a later item costs nothing.</param>
internal sealed record Collection(int Count, Func<int, IEnumerable<Item>> From, bool IsIndexed = false);

/// <summary>
/// Reads arrays and the framework's collections. It calls only the framework class's own, non-virtual members, so that
/// a class of the app's that derives from one has no say.
/// </summary>
internal static class Collections
{
    private static readonly HashSet<Type> SafeToEnumerate =
    [
        typeof(Dictionary<,>), typeof(HashSet<>), typeof(Queue<>), typeof(Stack<>), typeof(LinkedList<>),
        typeof(SortedSet<>), typeof(SortedList<,>), typeof(SortedDictionary<,>), typeof(ConcurrentDictionary<,>),
        typeof(ImmutableList<>), typeof(ImmutableSortedSet<>),
    ];

    /// <summary>By the field that holds the real collection.</summary>
    private static readonly Dictionary<string, string> Wrappers = new()
    {
        [typeof(Collection<>).FullName!] = "items",
        [typeof(ReadOnlyCollection<>).FullName!] = "list",
        [typeof(ReadOnlyDictionary<,>).FullName!] = "m_dictionary",
        [typeof(ImmutableArray<>).FullName!] = "array",
        // What the compiler makes of a collection expression.
        ["<>z__ReadOnlyArray`1"] = "_items",
        ["<>z__ReadOnlyList`1"] = "_items",
    };

    public static Collection? Of(object? value)
    {
        if (value is Array array)
        {
            var element = array.GetType().GetElementType()!;
            return array.GetType().IsSZArray
                ? OfVector(array, array.Length, element)
                : new(array.Length, start => ListItems(array, element, start));
        }
        // A view of a sorted set calls the set's comparer whenever it is counted or walked.
        if (value is not IEnumerable || value.GetType().DeclaringType == typeof(SortedSet<>))
        {
            return null;
        }
        if (value is ArrayList list && list.GetType() == typeof(ArrayList))
        {
            return new(list.Count, start => ListItems(list, typeof(object), start));
        }
        foreach (var type in value.GetType().Lineage())
        {
            var open = type.Open();
            if (open == typeof(List<>))
            {
                var storage = (Array)type.Field("_items").ReadFrom(value)!;
                return OfVector(storage, (int)type.Field("_size").ReadFrom(value)!, type.GenericTypeArguments[0]);
            }
            if (SafeToEnumerate.Contains(open))
            {
                var count = (int)type.GetProperty("Count")!.GetValue(value)!;
                return new(count, start => Items(value, type).Skip(start));
            }
            if (Wrappers.TryGetValue(open.FullName ?? "", out var field))
            {
                return Of(type.FindField(field)?.ReadFrom(value));
            }
            if (open.Name == "<>z__ReadOnlySingleElementList`1")
            {
                Item[] single = [new(null, new(value.ReadField("_item"), type.GenericTypeArguments[0]))];
                return new(1, single.Skip);
            }
        }
        return null;
    }

    private static Collection OfVector(Array storage, int count, Type element)
    {
        IEnumerable<Item> From(int start)
        {
            for (var index = Math.Max(start, 0); index < count; index++)
            {
                yield return new(null, new(storage.GetValue(index), element));
            }
        }

        return new(count, From, IsIndexed: true);
    }

    private static IEnumerable<Item> ListItems(IList list, Type element, int start) =>
        list.Cast<object?>().Skip(start).Select(item => new Item(null, new(item, element)));

    private static IEnumerable<Item> Items(object collection, Type type)
    {
        var arguments = type.GenericTypeArguments;
        var items = (IEnumerator)type.GetMethod("GetEnumerator", Type.EmptyTypes)!.Invoke(collection, null)!;
        using var disposal = items as IDisposable;
        while (items.MoveNext())
        {
            yield return arguments is [var key, var value]
                ? new(new(items.Current.ReadField("key"), key), new(items.Current.ReadField("value"), value))
                : new(null, new(items.Current, arguments[0]));
        }
    }
}
