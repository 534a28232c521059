using System.Text.Json;
using System.Text.Json.Serialization;

namespace RenderScope.Link;

/// <summary>What goes to the hook. See runtime-hook/dotnet-bridge.</summary>
internal sealed record Message(string Kind)
{
    public long? Serial { get; init; }
    public Outline? Outline { get; init; }

    /// <summary>This and <see cref="Content"/> leave as <see cref="Packed"/>.</summary>
    public List<LiveComponent>? Snapshot { get; init; }
    public BatchContent? Content { get; init; }
    public Packed? Packed { get; init; }

    /// <summary>On WebAssembly, where the hook reads all else of a component.</summary>
    public List<Place>? Places { get; init; }
    public List<CodeOfType>? Code { get; init; }
    public Trigger? Trigger { get; init; }
    public ulong? HandlerId { get; init; }
    public Dispatch? Dispatch { get; init; }
    public int[]? QueuedBy { get; init; }
    public double[]? RenderMs { get; init; }
    public double? HandlerMs { get; init; }
    public double? DotnetMs { get; init; }

    /// <summary>RenderScope's time before the batch left, and for a record that follows its batch, after that.</summary>
    [JsonIgnore]
    public double OwnMs { get; init; }
    [JsonIgnore]
    public double? LaterMs { get; init; }
    public List<Failure>? Failures { get; init; }
    public string? Reason { get; init; }
    public BatchTrace? Traced { get; init; }
    public Trace? Trace { get; init; }
    public long? LargestMessage { get; init; }
}

/// <summary>The components whose type is written there.</summary>
internal sealed record Place(SourceLocation Source, List<int> Components);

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
