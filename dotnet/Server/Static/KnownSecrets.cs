using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Server.Static;

/// <summary>The secrets of one visit. They are taken out wherever the app has put them, as the visit is written.</summary>
internal sealed class KnownSecrets
{
    public const string Redacted = "redacted";

    /// <summary>A shorter one goes only where it is a whole text.</summary>
    private const int Shortest = 4;

    /// <summary>A preview may have cut a secret short, so this much of its beginning counts as the secret.</summary>
    private const int Beginning = 16;
    private const int MostKnown = 200;

    private static readonly HashSet<string> DataMembers = ["text", "key", "captures", "message", "error", "address", "redirect"];

    private static readonly JsonSerializerOptions Options = new(Json.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RedactDataMembers } },
    };

    [ThreadStatic]
    private static string[]? writing;

    private readonly HashSet<string> known = [];

    public void Add(string? secret)
    {
        lock (known)
        {
            if (!string.IsNullOrWhiteSpace(secret) && known.Count < MostKnown)
            {
                known.UnionWith([secret, Quoting.Quote(secret)[1..^1], Uri.EscapeDataString(secret)]);
            }
        }
    }

    public byte[] JsonOf(Parts parts)
    {
        lock (known)
        {
            writing = [.. known.OrderByDescending(secret => secret.Length)];
        }
        try
        {
            return JsonSerializer.SerializeToUtf8Bytes(parts, Options);
        }
        finally
        {
            writing = null;
        }
    }

    private static void RedactDataMembers(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            var isData = DataMembers.Contains(property.Name) || (type.Type == typeof(Span) && property.Name == "name");
            if (isData && property is { Get: { } read } && property.PropertyType == typeof(string))
            {
                property.Get = owner => read(owner) is string text && !IsStructure(owner) ? writing!.Aggregate(text, Without) : read(owner);
            }
        }
    }

    /// <summary>A password such as "password" must not take its input's type with it.</summary>
    private static bool IsStructure(object owner) =>
        owner is Frame { Type: "Attribute", Name: "type" or "class" } or Preview { Kind: "null" or "boolean" or "delegate" or "component" };

    private static string Without(string text, string secret)
    {
        if (secret.Length < Shortest)
        {
            return text == secret ? Redacted : text.Replace($"\"{secret}\"", $"\"{Redacted}\"", StringComparison.Ordinal);
        }
        var beginning = secret[..Math.Min(secret.Length, Beginning)];
        var at = text.IndexOf(beginning, StringComparison.Ordinal);
        while (at >= 0)
        {
            var length = text.AsSpan(at).CommonPrefixLength(secret);
            text = string.Concat(text.AsSpan(0, at), Redacted, text.AsSpan(at + length));
            at = text.IndexOf(beginning, at + Redacted.Length, StringComparison.Ordinal);
        }
        return text;
    }
}
