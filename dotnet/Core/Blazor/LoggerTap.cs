using Microsoft.Extensions.Logging;

namespace RenderScope.Blazor;

/// <summary>What the renderer logs, as it happens.</summary>
internal interface IRendererListener
{
    void Rendering(int componentId);

    void Disposing(int componentId);

    void HandlingEvent(ulong handlerId);

    void Unhandled(Exception exception);
}

/// <summary>Stands in front of one renderer's loggers until it is disposed. The app's own logging is unchanged.</summary>
internal sealed class LoggerTap : IDisposable
{
    private readonly RendererAccess access;
    private readonly ILogger[] originals;

    public LoggerTap(RendererAccess access, IRendererListener listener, Action<Exception> onFault)
    {
        this.access = access;
        originals = [.. access.Loggers.Select(field => (ILogger)field.GetValue(access.Renderer)!)];
        Install([.. originals.Select(inner => new Forwarder(inner, access, listener, onFault))]);
    }

    public void Dispose() => Install(originals);

    private void Install(ILogger[] loggers)
    {
        foreach (var (field, logger) in access.Loggers.Zip(loggers))
        {
            field.SetValue(access.Renderer, logger);
        }
    }

    private sealed class Forwarder(ILogger inner, RendererAccess access, IRendererListener listener, Action<Exception> onFault) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var subject = state is IReadOnlyList<KeyValuePair<string, object?>> { Count: > 0 } values ? values[0].Value : null;
            if (subject is not RendererAccess.EndMarkerId && inner.IsEnabled(logLevel))
            {
                inner.Log(logLevel, eventId, state, exception, formatter);
            }
            try
            {
                Tell(eventId.Name, subject, logLevel >= LogLevel.Warning ? exception : null);
            }
            catch (Exception fault)
            {
                onFault(fault);
            }
        }

        private void Tell(string? name, object? subject, Exception? unhandled)
        {
            switch (name, subject)
            {
                case ("RenderingComponent", int id):
                    listener.Rendering(id);
                    break;
                case ("DisposingComponent", int id):
                    listener.Disposing(id);
                    break;
                case ("HandlingEvent", ulong id):
                    listener.HandlingEvent(id);
                    break;
                case var _ when unhandled is not null && access.Renderer.Dispatcher.CheckAccess():
                    listener.Unhandled(unhandled);
                    break;
            }
        }
    }
}
