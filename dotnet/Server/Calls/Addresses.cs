using RenderScope.Values;

namespace RenderScope.Server.Calls;

internal static class Addresses
{
    public const int Longest = 2000;

    /// <summary>In a query these are secret too.</summary>
    private static readonly HashSet<string> ShortSecrets = new(["key", "code", "sig", "signature", "auth"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Without the user, the password, and the values in its query that look secret.</summary>
    /// <param name="onSecret">Is given each of those values.</param>
    public static string Redacted(Uri address, Privacy privacy, Action<string>? onSecret = null)
    {
        var pairs = address.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
        {
            var parts = pair.Split('=', 2);
            if (!privacy.LooksSecret(Uri.UnescapeDataString(parts[0])) && !ShortSecrets.Contains(parts[0]))
            {
                return pair;
            }
            onSecret?.Invoke(Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? ""));
            return $"{parts[0]}=redacted";
        });
        var query = string.Join('&', pairs);
        var place = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return Quoting.Shorten(query.Length > 0 ? $"{place}?{query}" : place, Longest);
    }
}
