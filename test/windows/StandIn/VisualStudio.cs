using System.Runtime.InteropServices;
using System.Runtime.InteropServices.ComTypes;

namespace StandIn;

/// <summary>Registers itself as a running Visual Studio does, with the few members of its automation model that we use.</summary>
internal static class VisualStudio
{
    private const int KeepAlive = 1;

    public static int Run(string solution)
    {
        Marshal.ThrowExceptionForHR(GetRunningObjectTable(0, out var table));
        var item = $"VisualStudio.DTE.17.0:{Environment.ProcessId}";
        Marshal.ThrowExceptionForHR(CreateItemMoniker("!", item, out var name));
        var entry = table.Register(KeepAlive, new Automation(solution), name);
        Console.WriteLine("running");
        Console.In.ReadToEnd();
        table.Revoke(entry);
        return 0;
    }

    [DllImport("ole32")]
    private static extern int GetRunningObjectTable(int reserved, out IRunningObjectTable table);

    [DllImport("ole32", CharSet = CharSet.Unicode)]
    private static extern int CreateItemMoniker(string delimiter, string item, out IMoniker name);
}

/// <summary>One object plays DTE and every object under it.</summary>
[ComVisible(true)]
[ClassInterface(ClassInterfaceType.AutoDispatch)]
public sealed class Automation(string solution)
{
    public object Solution => this;
    public object ItemOperations => this;
    public object ActiveDocument => this;
    public object Selection => this;
    public object MainWindow => this;
    public string FullName => solution;

    public void OpenFile(string file, string view) => Log.Write(Path.GetFileName(solution), "OpenFile", file);

    public void GotoLine(int line, bool selects) => Log.Write(Path.GetFileName(solution), "GotoLine", line);

    public void Activate() => Log.Write(Path.GetFileName(solution), "Activate");
}
