using RenderScope.Link;
using RenderScope.Tracing;

namespace RenderScope.Tests;

public class TraceTests
{
    [Fact]
    public void SpansThatDoNotFitAreCounted()
    {
        var buffer = new TraceBuffer(() => { });
        foreach (var index in Enumerable.Range(0, TraceBuffer.MostHeld + 7))
        {
            buffer.Add(new TraceSpan($"{index}", SpanKind.Sql, "SELECT 1", 0));
        }
        var spans = buffer.Take()!.Spans;
        Assert.Equal(TraceBuffer.MostHeld + 1, spans.Count);
        Assert.Equal(7, spans[^1].Dropped);
        Assert.Null(buffer.Take());
    }
}
