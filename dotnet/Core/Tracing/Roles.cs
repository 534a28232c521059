namespace RenderScope.Tracing;

/// <summary>Why some code ran, in the words of protocol/trace.ts.</summary>
internal static class Roles
{
    public const string Handler = "handler";
    public const string Initialise = "initialise";
    public const string Parameters = "parameters";
    public const string AfterRender = "after-render";
    public const string Timer = "timer";
    public const string Other = "other";
}
