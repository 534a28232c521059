using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using RenderScope.Link;
using RenderScope.Tracing;
using RenderScope.Values;

namespace RenderScope.Server.Calls;

/// <summary>
/// Makes a span of each HTTP request of one circuit's code. The event source tells of its start, with the caller on the
/// stack, and of its end. Two diagnostic events add the rest. The usual ones, of the activity, would add a header to it.
/// </summary>
internal sealed class HttpCalls : EventListener
{
    private const int LongestAddress = 2000;

    /// <summary>In a query these are secret too.</summary>
    private static readonly HashSet<string> ShortSecrets = new(["key", "code", "sig", "signature", "auth"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A request starts and stops in one async method, so this leads from the one event to the other.</summary>
    private readonly AsyncLocal<StrongBox<Span>?> current = new();
    private readonly Tracer? tracer;
    private readonly Privacy privacy;
    private readonly DiagnosticEvents details;

    public HttpCalls(Tracer tracer, Privacy privacy)
    {
        this.privacy = privacy;
        details = new("HttpHandlerDiagnosticListener", new()
        {
            ["System.Net.Http.Request"] = payload => Sending((HttpRequestMessage)DiagnosticEvents.Read(payload, "Request")!),
            ["System.Net.Http.Response"] = payload => Answered(DiagnosticEvents.Read(payload, "Response") as HttpResponseMessage),
        });
        // Events can come while the base class is still being made.
        this.tracer = tracer;
    }

    public override void Dispose()
    {
        details.Dispose();
        base.Dispose();
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "System.Net.Http")
        {
            EnableEvents(eventSource, EventLevel.Informational);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        switch (eventData.EventName, eventData.Payload?.ToArray())
        {
            case ("RequestStart", [var scheme, var host, var port, var path, ..]) when tracer is not null:
                var address = Uri.TryCreate($"{scheme}://{host}:{port}{path}", UriKind.Absolute, out var uri) ? Redacted(uri) : "";
                var owner = tracer.OwnerOfCall();
                var span = owner is null ? null : tracer.BeginCall(new(tracer.NewId(), "http", address, tracer.Now) { Owner = owner });
                current.Value = span is null ? null : new(span);
                break;
            case ("RequestFailed", [string message, ..]):
                Change(open => open with { Error = Quoting.Shorten(message, LongestAddress) });
                break;
            case ("RequestStop", [int status, ..]) when current.Value?.Value is { } open:
                tracer!.EndCall(status > 0 ? open with { Status = status } : open);
                break;
        }
    }

    private void Sending(HttpRequestMessage request) =>
        Change(open => open with { Method = request.Method.Method, Name = request.RequestUri is { } uri ? Redacted(uri) : open.Name });

    /// <summary>The header is read as it came, since asking for the length would parse it or compute it.</summary>
    private void Answered(HttpResponseMessage? response)
    {
        if (response is not null && response.Content.Headers.NonValidated.TryGetValues("Content-Length", out var length))
        {
            Change(open => open with { Bytes = long.TryParse(length.ToString(), out var bytes) ? bytes : null });
        }
    }

    private void Change(Func<Span, Span> change)
    {
        if (current.Value is { Value: { } open } box)
        {
            box.Value = change(open);
        }
    }

    /// <summary>Without the user, the password, and the values in its query that look secret.</summary>
    private string Redacted(Uri address)
    {
        var pairs = address.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
        {
            var name = pair.Split('=')[0];
            return privacy.LooksSecret(Uri.UnescapeDataString(name)) || ShortSecrets.Contains(name) ? $"{name}=redacted" : pair;
        });
        var query = string.Join('&', pairs);
        var place = address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return Quoting.Shorten(query.Length > 0 ? $"{place}?{query}" : place, LongestAddress);
    }
}
