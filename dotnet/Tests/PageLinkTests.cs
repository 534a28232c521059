using Microsoft.AspNetCore.Components.RenderTree;
using RenderScope.Blazor;
using RenderScope.Link;

namespace RenderScope.Tests;

public sealed class PageLinkTests
{
    private static readonly object Attach = new { kind = "attach" };

    [Fact]
    public async Task LeavesTheRendererAloneExceptWhileAttached()
    {
        var log = new Log();
        await using var bench = new Bench(log);
        var parent = new Parent();
        object? Logger() => typeof(Renderer).Field("_logger").GetValue(bench);

        await bench.Mount(parent);
        Assert.Same(log, Logger());
        await bench.Run(Attach);
        Assert.NotSame(log, Logger());
        await parent.Toggle();

        bench.Page.Answer = false;
        await parent.Toggle();
        Assert.Same(log, Logger());
        await parent.Toggle();
        Assert.Equal(["snapshot", "batch", "batch"], bench.Page.Kinds);
        Assert.Equal(2, bench.Page.Received[0].Message["snapshot"]!.AsArray().Count);
    }

    [Fact]
    public async Task ChangesNeitherTheBatchesNorTheAppsLog()
    {
        async Task<(int, string)> Play(bool isAttached)
        {
            var log = new Log();
            await using var bench = new Bench(log);
            await bench.Run(isAttached ? Attach : new { kind = "detach" });
            var parent = new Parent();
            await bench.Mount(parent);
            await parent.Toggle();
            Assert.NotEmpty(log.Lines);
            return (bench.Batches, string.Join('\n', log.Lines));
        }

        Assert.Equal(await Play(false), await Play(true));
    }

    [Fact]
    public async Task KeepsNoDisposedComponentAlive()
    {
        await using var bench = new Bench();
        bench.Page.Answer = null;
        await bench.Run(Attach);
        var parent = new Parent();
        await bench.Mount(parent);
        await bench.Run(new { kind = "inspect", component = 1 });
        await parent.Toggle();
        // Blazor itself holds the frames of the render before.
        await parent.Refresh();

        GC.Collect();
        Assert.False(parent.LastChild!.IsAlive);
    }

    [Fact]
    public async Task SendsUnconfirmedMessagesAgainInOrder()
    {
        await using var bench = new Bench();
        await bench.Run(Attach);
        var parent = new Parent();
        bench.Page.Answer = null;
        await bench.Mount(parent);
        bench.Link.Disconnected();
        await parent.Toggle();
        await bench.Dispatcher.InvokeAsync(() => bench.Link.Greeted("continue"));

        Assert.Equal([1, 2, 2, 3], bench.Page.Received.Select(each => each.Number));
        Assert.Equal([0, 1, 1, 2], bench.Page.Received.Select(each => (int)each.Message["serial"]!));
    }

    [Fact]
    public async Task GivesUpOnAPageThatNeverConfirmsAndTheAppRunsOn()
    {
        await using var bench = new Bench();
        bench.Page.Answer = null;
        await bench.Run(Attach);
        var parent = new Parent();
        await bench.Mount(parent);
        for (var round = 0; round < 200; round++)
        {
            await parent.Toggle();
        }

        Assert.Equal((201, Outbox.MostMessages + 1), (bench.Batches, bench.Page.Received.Count));
        Assert.Equal("the page fell too far behind", (string)bench.Page.Received[^1].Message["reason"]!);
    }

    [Fact]
    public async Task AChangedParameterIsReportedEvenWhenTheComponentDeclinesToRender()
    {
        await using var bench = new Bench();
        var stubborn = new Stubborn();
        await bench.Mount(stubborn);
        await bench.Run(Attach);
        await bench.Link.Run("""{"kind":"set","path":["parameters","Size"],"text":"3"}""");

        Assert.Equal(3, stubborn.Size);
        Assert.Equal("Size", (string)bench.Page.Received[^1].Message["trigger"]!["panel"]!["name"]!);
    }

    [Theory]
    [InlineData("""{"kind":"inspect","component":9}""", "the component has been disposed")]
    [InlineData("""{"kind":"inspect","path":["fields","_renderHandle"]}""", "Parent has no readable member _renderHandle")]
    [InlineData("""{"kind":"set","path":["fields","LastChild",0],"text":"1"}""", "does not know that command")]
    [InlineData("""{"kind":"set","path":["fields","hasChild"],"text":"maybe"}""", "maybe is not a valid bool")]
    [InlineData("{", "JsonException")]
    public async Task RefusesABadCommandWithItsCause(string json, string cause)
    {
        await using var bench = new Bench();
        await bench.Mount(new Parent());
        await bench.Run(Attach);

        Assert.Contains(cause, await bench.Link.Run(json), StringComparison.Ordinal);
        Assert.Equal(1, bench.Batches);
    }
}
