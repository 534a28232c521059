using System.Runtime.InteropServices;

namespace RenderScope.Tool;

/// <summary>Takes the signals that ask the tool to stop, so that it can first close what it has opened.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly TaskCompletionSource came = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals(Action<PosixSignal>? onSignal = null)
    {
        void Take(PosixSignalContext context)
        {
            context.Cancel = true;
            onSignal?.Invoke(context.Signal);
            came.TrySetResult();
        }

        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Take));
    }

    public Task Came => came.Task;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());
}
