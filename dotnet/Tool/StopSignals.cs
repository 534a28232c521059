using System.Runtime.InteropServices;

namespace RenderScope.Tool;

/// <summary>Takes the signals that ask the tool to stop, so that it can first close what it has opened.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals(Action<PosixSignal>? onSignal = null)
    {
        void Take(PosixSignalContext context)
        {
            context.Cancel = true;
            onSignal?.Invoke(context.Signal);
            _ = stopping.CancelAsync();
        }

        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Take));
    }

    /// <summary>It is cancelled by the first signal.</summary>
    public CancellationToken Token => stopping.Token;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());
}
