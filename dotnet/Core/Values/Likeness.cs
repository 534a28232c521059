using System.Runtime.CompilerServices;
using RenderScope.Blazor;

namespace RenderScope.Values;

/// <summary>
/// How two values stand to each other, judged without running any <c>Equals</c> of the app's. The words are the protocol's.
/// </summary>
internal static class Likeness
{
    public const string Same = "same";
    public const string Equal = "equal";
    public const string Alike = "alike";
    public const string Other = "other";

    private const int Deepest = 6;

    public static string Of(object? a, object? b, int depth = 0)
    {
        if (ReferenceEquals(a, b))
        {
            return Same;
        }
        if (a is null || b is null || a.GetType() != b.GetType() || depth > Deepest)
        {
            return Other;
        }
        return a switch
        {
            _ when Delegates.IsCallback(a.GetType()) => OfCallbacks(a, b, depth),
            string text => text == (string)b ? Equal : Other,
            // For a boxed struct this compares the bytes.
            ValueType => RuntimeHelpers.Equals(a, b) ? Equal : Other,
            Delegate target => OfDelegates(target, (Delegate)b, depth),
            _ when depth > 0 && IsClosure(a) => HaveAlikeCaptures(a, b, depth) ? Alike : Other,
            _ => Other,
        };
    }

    private static bool IsClosure(object value) => value.GetType().Name.StartsWith("<>c", StringComparison.Ordinal);

    private static string OfCallbacks(object a, object b, int depth)
    {
        if (!ReferenceEquals(a.ReadField("Receiver"), b.ReadField("Receiver")))
        {
            return Other;
        }
        return Of(a.ReadField("Delegate"), b.ReadField("Delegate"), depth);
    }

    private static string OfDelegates(Delegate a, Delegate b, int depth)
    {
        var isMulticast = a.GetInvocationList().Length > 1 || b.GetInvocationList().Length > 1;
        if (isMulticast || a.Method != b.Method)
        {
            return Other;
        }
        return Of(a.Target, b.Target, depth + 1) switch
        {
            Same => Equal,
            Other => Other,
            _ => Alike,
        };
    }

    /// <summary>The compiler keeps delegates that it has made in fields named <c>&lt;&gt;9</c>, which are no captured values.</summary>
    private static bool HaveAlikeCaptures(object a, object b, int depth) => a.GetType().GetFields(PrivateMembers.Declared)
        .Where(field => !field.Name.StartsWith("<>9", StringComparison.Ordinal))
        .All(field => Of(field.ReadFrom(a), field.ReadFrom(b), depth + 1) != Other);
}
