using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Microsoft.Win32.SafeHandles;

namespace StandIn;

/// <summary>Hands its arguments and its two pipes to the test's relay on loopback, which starts a real Chromium.</summary>
internal static class Edge
{
    private const string PipesFlag = "--remote-debugging-io-pipes=";

    public static int Relay(string[] args)
    {
        var (commands, answers) = args.FirstOrDefault(arg => arg.StartsWith(PipesFlag)) is { } flag
            ? NamedPipes(flag)
            : InheritedPipes();
        using var client = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        client.Connect(IPAddress.Loopback, int.Parse(Environment.GetEnvironmentVariable("STAND_IN_PORT")!));
        var relay = client.GetStream();
        relay.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(args) + '\0'));
        Task.WaitAny(
            Pump.Start(StreamOf(commands, FileAccess.Read), relay),
            Pump.Start(relay, StreamOf(answers, FileAccess.Write)));
        return 0;
    }

    private static FileStream StreamOf(nint handle, FileAccess access) =>
        new(new SafeFileHandle(handle, ownsHandle: true), access, bufferSize: 0);

    /// <summary>PuppeteerSharp names the handles.</summary>
    private static (nint, nint) NamedPipes(string flag)
    {
        var handles = flag[PipesFlag.Length..].Split(',');
        return (nint.Parse(handles[0]), nint.Parse(handles[1]));
    }

    /// <summary>Node passes them as the C runtime's descriptors 3 and 4.</summary>
    private static (nint, nint) InheritedPipes() => (HandleOf(3), HandleOf(4));

    [DllImport("ucrtbase", EntryPoint = "_get_osfhandle")]
    private static extern nint HandleOf(int descriptor);
}
