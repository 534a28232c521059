namespace Demo.Pages.Gallery.Services;

/// <summary>A store, as a scoped service.</summary>
public sealed class CargoHold
{
    public event Action? Changed;

    public int Crates { get; private set; }

    public void Load()
    {
        Crates++;
        Changed?.Invoke();
    }
}
