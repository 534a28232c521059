using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using RenderScope.Link;

namespace RenderScope.Tests;

/// <summary>A record that follows its batch must be the one that would have gone ahead of it.</summary>
public sealed class LateRecordTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task IsReadBeforeAnyCodeOfTheAppsRunsAgain(bool confirmsLater)
    {
        async Task<List<string>> Play(string where)
        {
            await using var renderer = new TestRenderer { Confirmation = confirmsLater ? new() : null };
            var fidget = new Fidget();
            await Record(renderer, fidget, where);
            await renderer.Dispatcher.InvokeAsync(fidget.Stir);
            await renderer.Run(new { kind = "pending" });
            return [.. Batches(renderer).Select(message => message["packed"]!.ToJsonString())];
        }

        var behind = await Play("behind");
        Assert.Equal(await Play("ahead"), behind);
        Assert.Contains("first render", Assert.Single(behind), StringComparison.Ordinal);
        Assert.Contains("second render", behind[0], StringComparison.Ordinal);
        Assert.DoesNotContain("afterwards", behind[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task LeavesAfterItsBatchAndDefinesNothingTwice()
    {
        await using var renderer = new TestRenderer();
        var parent = new Parent();
        await Record(renderer, parent, "behind");
        await renderer.Dispatcher.InvokeAsync(async () =>
        {
            await parent.Refresh();
            await parent.Refresh();
            Assert.Equal((3, 0), (renderer.Batches, Batches(renderer).Count));
        });
        await renderer.Run(new { kind = "pending" });

        Assert.Equal([2, 3], Batches(renderer).Select(message => (int)message["serial"]!));
        var pack = Batches(renderer)[1]["packed"]!["pack"]!.AsObject();
        Assert.All(pack.Select(each => each.Value).OfType<JsonArray>(), Assert.Empty);
    }

    [Fact]
    public async Task ABurstThatOutrunsTheWriterAndThePageLosesNothing()
    {
        await using var renderer = new TestRenderer();
        var parent = new Parent();
        await Record(renderer, parent, "behind");
        renderer.Page.Answer = null;
        await renderer.Dispatcher.InvokeAsync(async () =>
        {
            for (var made = 1; made <= 300; made++)
            {
                await parent.Refresh();
                Assert.InRange(made - Batches(renderer).Count, 0, Outbox.MostUnwritten);
            }
        });

        // The last records are still being delivered, on the dispatcher.
        await renderer.Dispatcher.InvokeAsync(() => Assert.DoesNotContain("fault", renderer.Page.Kinds));
    }

    /// <summary>Mounts a root and attaches, with each record going "ahead" of its batch or "behind" it.</summary>
    private static async Task Record(TestRenderer renderer, IComponent root, string where)
    {
        await renderer.Mount(root);
        await renderer.Run(new { kind = "attach" });
        await renderer.Run(new { kind = where });
    }

    private static List<JsonNode> Batches(TestRenderer renderer) =>
        [.. renderer.Page.Received.Select(each => each.Message).Where(message => (string)message["kind"]! == "batch")];

    /// <summary>Renders twice in one batch, and changes its field as soon as it can after that.</summary>
    private sealed class Fidget : ComponentBase
    {
        private string state = "still";

        public void Stir()
        {
            state = "first render";
            StateHasChanged();
            state = "afterwards";
        }

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.AddContent(0, state);
            if (state == "first render")
            {
                state = "second render";
                StateHasChanged();
            }
        }

        protected override void OnAfterRender(bool firstRender) => state = firstRender ? state : "afterwards";
    }
}
