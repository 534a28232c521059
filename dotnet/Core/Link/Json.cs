using System.Text.Json;
using System.Text.Json.Serialization;

namespace RenderScope.Link;

internal static class Json
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        // The hook parses this, and never puts it into HTML.
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>A flag of the protocol is true or absent.</summary>
    public static bool? Flag(bool value) => value ? true : null;
}
