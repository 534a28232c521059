using System.Runtime.Versioning;
using StandIn;

[assembly: SupportedOSPlatform("windows")]

// One program plays every part, by the name under which it was copied.
var part = Path.GetFileNameWithoutExtension(Environment.ProcessPath);
return (part, args) switch
{
    ("StandIn", ["pipes", var job]) => Terminal.RunOnPipes(job),
    ("StandIn", ["console", var job]) => Terminal.RunInNewConsole(job),
    ("StandIn", ["screen", var job]) => Terminal.RunAndReadScreen(job),
    ("StandIn", ["hold", var file, var sharing]) => Hold(file, Enum.Parse<FileShare>(sharing)),
    ("StandIn", ["say", var text]) => Say(text),
    ("shell", _) => Say(Terminal.CommandLine),
    ("msedge", _) => Edge.Relay(args),
    ("devenv", ["running", var solution]) => VisualStudio.Run(solution),
    ("rider64", ["running", _]) => Wait("running"),
    ("rider64", _) => Log.Write(part, args),
    _ => throw new ArgumentException($"{part} does not take {string.Join(' ', args)}"),
};

// As a virus scanner or an open viewer does, until the input ends.
static int Hold(string file, FileShare sharing)
{
    using var held = File.Open(file, FileMode.Open, FileAccess.Read, sharing);
    return Wait("held");
}

static int Wait(string state)
{
    Console.WriteLine(state);
    Console.In.ReadToEnd();
    return 0;
}

// As any .NET app prints, in the code page of its console.
static int Say(string text)
{
    Console.WriteLine(text);
    return 0;
}
