using System.Text.Json;

namespace StandIn;

/// <summary>Where an editor's stand-in notes what it was asked, a line of JSON each time.</summary>
internal static class Log
{
    public static int Write(string who, params object[] what)
    {
        var file = Path.Combine(Environment.GetEnvironmentVariable("USERPROFILE")!, "editors.log");
        File.AppendAllLines(file, [JsonSerializer.Serialize<object[]>([who, .. what])]);
        return 0;
    }
}
