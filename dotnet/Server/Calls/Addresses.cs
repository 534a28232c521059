using System.Security.Cryptography;
using System.Text;
using RenderScope.Secrets;
using RenderScope.Values;

namespace RenderScope.Server.Calls;

internal static class Addresses
{
    public const int Longest = 2000;

    /// <summary>It never leaves the process, so a digest cannot be tried against guesses.</summary>
    private static readonly byte[] DigestKey = RandomNumberGenerator.GetBytes(32);

    /// <summary>Tells apart the addresses that are shown alike. Null where <paramref name="shown"/> is whole.</summary>
    public static long? DigestOf(Uri address, string shown)
    {
        var whole = address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped);
        // JavaScript holds whole numbers of up to 53 bits.
        const int SpareBits = 11;
        return whole == shown
            ? null
            : BitConverter.ToInt64(HMACSHA256.HashData(DigestKey, Encoding.UTF8.GetBytes(whole))) >>> SpareBits;
    }

    /// <summary>Without the user, the password, and the values in its query that look secret.</summary>
    /// <param name="onSecret">Is given each of those values.</param>
    public static string Redacted(Uri address, Privacy privacy, Action<string>? onSecret = null)
    {
        var pairs = address.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
        {
            var parts = pair.Split('=', 2);
            var name = Uri.UnescapeDataString(parts[0]);
            if (parts.Length == 1 || !privacy.Policy.IsSecretInQuery(name))
            {
                return pair;
            }
            // Under a name such as `code`, a short value could be anything.
            if (privacy.LooksSecret(name) || parts[1].Length >= KnownSecrets.ShortestPart)
            {
                onSecret?.Invoke(Uri.UnescapeDataString(parts[1].Replace('+', ' ')));
            }
            return $"{parts[0]}=redacted";
        });
        var query = string.Join('&', pairs);
        var place = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return Quoting.Shorten(query.Length > 0 ? $"{place}?{query}" : place, Longest);
    }
}
