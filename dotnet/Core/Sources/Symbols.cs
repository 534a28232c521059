using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using RenderScope.Blazor;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Sources;

/// <summary>Files and lines, from portable PDBs. Null where an assembly has none.</summary>
/// <param name="open">Finds an assembly's PDB.</param>
internal sealed class Symbols(Func<Assembly, MetadataReaderProvider?> open)
{
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    private readonly ConcurrentDictionary<Assembly, Lazy<MetadataReaderProvider?>> files = new();
    private readonly ConcurrentDictionary<Type, SourceLocation?> types = new();

    /// <summary>Reads the PDB that is embedded in an assembly or lies beside it. One serves the whole process.</summary>
    public static Symbols OnDisk { get; } = new(OpenOnDisk);

    public SourceLocation? Of(Type component) => types.GetOrAdd(component.Open(), type => Guarded(() => Find(type)));

    public Caller Of(StackFrame frame, MethodBase method) =>
        new(MethodNames.TextOf(method), MethodNames.Of(method)?.Member, Guarded(() => Find(frame, method)));

    private static MetadataReaderProvider? OpenOnDisk(Assembly assembly)
    {
        static Stream? ReadFile(string path) => File.Exists(path) ? new MemoryStream(File.ReadAllBytes(path)) : null;

        using var image = new PEReader(File.OpenRead(assembly.Location));
        image.TryOpenAssociatedPortablePdb(assembly.Location, ReadFile, out var provider, out _);
        return provider;
    }

    /// <summary>Symbols are a nicety: a PDB that is missing, damaged or older than a hot reload only leaves the place unknown.</summary>
    private static T? Guarded<T>(Func<T?> read) where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private MetadataReader? Reader(Assembly assembly)
    {
        var file = files.GetOrAdd(assembly, each => new(() => Guarded(() => open(each))));
        return file.Value?.GetMetadataReader();
    }

    private SequencePoint[] Points(MethodBase method)
    {
        var row = method.MetadataToken & 0xffffff;
        return Reader(method.Module.Assembly) is { } reader && row <= reader.MethodDebugInformation.Count
            ? [.. reader.GetMethodDebugInformation(MetadataTokens.MethodDebugInformationHandle(row)).GetSequencePoints()]
            : [];
    }

    private static string PathOf(MetadataReader reader, DocumentHandle document) => reader.GetString(reader.GetDocument(document).Name);

    private static SourceLocation Locate(MetadataReader reader, SequencePoint point) =>
        new(PathOf(reader, point.Document), point.StartLine);

    private SourceLocation? Find(StackFrame frame, MethodBase method)
    {
        var offset = frame.GetILOffset();
        var passed = Points(method).Where(each => !each.IsHidden && each.Offset <= offset);
        if (passed.Cast<SequencePoint?>().LastOrDefault() is not { } point)
        {
            return null;
        }
        return Locate(Reader(method.Module.Assembly)!, point) with { Stale = Json.Flag(HotReload.HasHappened) };
    }

    /// <summary>A Razor component is its whole file. One written in C# is found at its first line of code.</summary>
    private SourceLocation? Find(Type type)
    {
        if (Reader(type.Assembly) is not { } reader)
        {
            return null;
        }
        var points = type.GetMembers(PrivateMembers.Declared).OfType<MethodBase>().SelectMany(Points).ToList();
        var razor = points
            .Select(point => point.Document)
            .Distinct()
            .Select(document => RazorFile(reader, document))
            .FirstOrDefault(path => path is not null);
        if (razor is not null)
        {
            return new(razor, 1);
        }
        return points
            .Where(point => !point.IsHidden)
            .Select(point => Locate(reader, point))
            .MinBy(place => place.Line);
    }

    /// <summary>Plain markup maps no line to its file, but the code generated from it names the file in its first line.</summary>
    private static string? RazorFile(MetadataReader reader, DocumentHandle document)
    {
        var path = PathOf(reader, document);
        if (path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase))
        {
            return path;
        }
        if (!path.EndsWith("razor.g.cs", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }
        return FirstEmbeddedLine(reader, document)?.Split('"') is ["#pragma checksum ", var file, ..] ? file : null;
    }

    private static string? FirstEmbeddedLine(MetadataReader reader, DocumentHandle document)
    {
        var blob = reader.GetCustomDebugInformation(document)
            .Select(reader.GetCustomDebugInformation)
            .Where(each => reader.GetGuid(each.Kind) == EmbeddedSource)
            .Select(each => reader.GetBlobBytes(each.Value))
            .FirstOrDefault();
        if (blob is null)
        {
            return null;
        }
        var stored = new MemoryStream(blob, sizeof(int), blob.Length - sizeof(int));
        var isCompressed = BitConverter.ToInt32(blob) != 0;
        using var text = new StreamReader(isCompressed ? new DeflateStream(stored, CompressionMode.Decompress) : stored);
        return text.ReadLine();
    }
}
