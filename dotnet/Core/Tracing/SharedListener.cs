namespace RenderScope.Tracing;

/// <summary>One listener for the whole process, which is there while any recording wants it.</summary>
internal sealed class SharedListener<TListener>(Func<TListener> start) where TListener : class, IDisposable
{
    private readonly object gate = new();
    private int users;

    /// <summary>Null while nobody has a lease.</summary>
    public TListener? Current { get; private set; }

    public IDisposable Lease()
    {
        lock (gate)
        {
            Current ??= start();
            users++;
            return new Held(this);
        }
    }

    private void Release()
    {
        lock (gate)
        {
            if (--users == 0)
            {
                Current?.Dispose();
                Current = null;
            }
        }
    }

    private sealed class Held(SharedListener<TListener> shared) : IDisposable
    {
        private int isReleased;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref isReleased, 1) == 0)
            {
                shared.Release();
            }
        }
    }
}
