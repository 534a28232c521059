namespace StandIn;

internal static class Pump
{
    /// <summary>Passes bytes on as they come, and closes the target when the source ends.</summary>
    public static Task Start(Stream source, Stream target) =>
        Task.Factory.StartNew(() => Copy(source, target), TaskCreationOptions.LongRunning);

    private static void Copy(Stream source, Stream target)
    {
        var buffer = new byte[1 << 16];
        using (target)
        {
            while (source.Read(buffer) is > 0 and var count)
            {
                target.Write(buffer, 0, count);
                target.Flush();
            }
        }
    }
}
