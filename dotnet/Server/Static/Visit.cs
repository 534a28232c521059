using System.Security.Cryptography;
using RenderScope.Link;
using RenderScope.Secrets;

namespace RenderScope.Server.Static;

/// <summary>One request for a page, and the redirects that led to it. Any thread may call it.</summary>
/// <param name="token">From the cookie of the browser that asked. Only that browser can read the visit.</param>
internal sealed class Visit(string token)
{
    /// <summary>A loop of redirects would otherwise have no end.</summary>
    private const int MostParts = 100;

    private readonly List<Part> parts = [];
    private TaskCompletionSource changed = NewSignal();
    private bool isDone;

    public string Id { get; } = RandomNumberGenerator.GetHexString(32);

    public string Token { get; } = token;

    public LinkClock Clock { get; } = new();

    public KnownSecrets Secrets { get; } = new();

    /// <summary>The frames that it holds.</summary>
    public int Weight { get; private set; }

    public void Add(Part part) => Change(() =>
    {
        if (parts.Count < MostParts)
        {
            parts.Add(part);
            Weight += part.Output?.Components.Sum(component => component.Frames.Count) ?? 0;
        }
    });

    public void End() => Change(() => isDone = true);

    /// <summary>Waits until there is a part after the first <paramref name="known"/>, or the visit has ended.</summary>
    public async Task<Parts> AfterAsync(int known, CancellationToken cancellationToken)
    {
        while (true)
        {
            Task next;
            lock (parts)
            {
                if (isDone || parts.Count > known)
                {
                    return new([.. parts.Skip(known)], isDone);
                }
                next = changed.Task;
            }
            await next.WaitAsync(cancellationToken);
        }
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private void Change(Action change)
    {
        lock (parts)
        {
            change();
            changed.SetResult();
            changed = NewSignal();
        }
    }
}
