using System.Text;

namespace RenderScope.Secrets;

/// <summary>A part of a text, from <paramref name="Start"/> to just before <paramref name="End"/>.</summary>
internal readonly record struct Part(int Start, int End)
{
    /// <summary>Puts the stand-in in the place of each part. Parts that overlap become one.</summary>
    public static string Replace(string text, IEnumerable<Part> parts, string standIn)
    {
        StringBuilder? result = null;
        var from = 0;
        foreach (var (start, end) in parts.OrderBy(part => part.Start))
        {
            result ??= new();
            if (start >= from)
            {
                result.Append(text, from, start - from).Append(standIn);
            }
            from = Math.Max(from, end);
        }
        return result?.Append(text, from, text.Length - from).ToString() ?? text;
    }
}
