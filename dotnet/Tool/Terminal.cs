using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RenderScope.Tool;

/// <summary>What is printed may hold text from a page, so control characters are written as escapes.</summary>
internal static partial class Terminal
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Print(params string[] lines) => Array.ForEach(lines, line => Console.WriteLine(Printable(line)));

    public static void PrintJson(object value) => Console.WriteLine(JsonSerializer.Serialize(value, Indented));

    /// <summary>One line on standard error.</summary>
    public static void Warn(string text) => Console.Error.WriteLine($"renderscope: {Printable(text.ReplaceLineEndings(" ").Trim())}");

    private static string Printable(string text) =>
        Unprintable().Replace(text, found => string.Create(CultureInfo.InvariantCulture, $@"\u{(int)found.Value[0]:x4}"));

    [GeneratedRegex(@"[\p{Cc}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]")]
    private static partial Regex Unprintable();
}
