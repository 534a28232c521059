using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Components.RenderTree;

namespace RenderScope.Link;

internal static class Json
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters =
        {
            // Frames and edits keep Blazor's own spelling.
            new JsonStringEnumConverter<RenderTreeFrameType>(),
            new JsonStringEnumConverter<RenderTreeEditType>(),
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
        },
        // The hook parses this, and never puts it into HTML.
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The word that the protocol has for a member of one of RenderScope's enums.</summary>
    public static string NameOf<TEnum>(TEnum member) where TEnum : struct, Enum =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>A flag of the protocol is true or absent.</summary>
    public static bool? Flag(bool value) => value ? true : null;
}
