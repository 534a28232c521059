using System.Text.Json;

namespace RenderScope.Link;

/// <summary>What goes to the hook. See runtime-hook/dotnet-bridge.</summary>
internal sealed record Message(string Kind)
{
    public long? Serial { get; init; }
    public List<LiveComponent>? Snapshot { get; init; }
    public BatchContent? Content { get; init; }
    public Dictionary<int, SourceLocation>? Sources { get; init; }
    public List<CodeOfType>? Code { get; init; }
    public Trigger? Trigger { get; init; }
    public ulong? HandlerId { get; init; }
    public Dispatch? Dispatch { get; init; }
    public int[]? QueuedBy { get; init; }
    public double[]? RenderMs { get; init; }
    public double? HandlerMs { get; init; }
    public double? DotnetMs { get; init; }
    public double? OwnMs { get; init; }
    public List<Failure>? Failures { get; init; }
    public string? Reason { get; init; }
    public BatchTrace? Traced { get; init; }
    public Trace? Trace { get; init; }
    public long? LargestMessage { get; init; }
}

internal sealed record Answer(
    ComponentValues? Values = null,
    Expansion? Expansion = null,
    string? Error = null,
    Caller? OffDispatcher = null,
    bool? IsPending = null,
    List<Subscription>? Leaked = null);

/// <summary>What comes from the hook. <paramref name="Path"/> is a part, a member's name, then child indexes.</summary>
internal sealed record Command(
    string Kind,
    int Component = 0,
    JsonElement[]? Path = null,
    int Start = 0,
    string? Text = null,
    double WithinMs = 0);
