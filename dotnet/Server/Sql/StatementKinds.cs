using RenderScope.Link;

namespace RenderScope.Server.Sql;

/// <summary>Tells what a command does. recording/statements.ts has the same rules, for older recordings.</summary>
internal static class StatementKinds
{
    private static readonly HashSet<string> Writing =
        ["INSERT", "UPDATE", "DELETE", "MERGE", "REPLACE", "UPSERT", "TRUNCATE"];

    /// <summary>These only prepare for the statement after them.</summary>
    private static readonly HashSet<string> Preparing = ["SET", "DECLARE"];

    /// <param name="tokens">The command's code, as <see cref="SqlTokenizer"/> has divided it.</param>
    public static StatementKind Of(string command, IEnumerable<Range> tokens)
    {
        List<List<string>> statements = [[]];
        foreach (var token in tokens.Select(range => command[range].ToUpperInvariant()))
        {
            if (token == ";")
            {
                statements.Add([]);
            }
            else
            {
                statements[^1].Add(token);
            }
        }
        var kinds = statements.ConvertAll(OfOne);
        if (kinds.Contains(StatementKind.Write))
        {
            return StatementKind.Write;
        }
        var onlyReads = kinds.Contains(StatementKind.Read) && !kinds.Contains(StatementKind.Other);
        return onlyReads ? StatementKind.Read : StatementKind.Other;
    }

    private static StatementKind? OfOne(List<string> tokens) => tokens.Find(token => token != "(") switch
    {
        null => null,
        var verb when Preparing.Contains(verb) => null,
        var verb when Writing.Contains(verb) => StatementKind.Write,
        "WITH" when WritesInWith(tokens) => StatementKind.Write,
        "SELECT" or "WITH" => tokens.Contains("INTO") ? StatementKind.Write : StatementKind.Read,
        _ => StatementKind.Other,
    };

    /// <summary>
    /// A verb begins or follows the brackets of a common table. Elsewhere the word is a function, or ends
    /// <c>FOR UPDATE</c>.
    /// </summary>
    private static bool WritesInWith(List<string> tokens) => Enumerable.Range(1, tokens.Count - 1).Any(at =>
        Writing.Contains(tokens[at]) && tokens[at - 1] is "(" or ")" && tokens.ElementAtOrDefault(at + 1) != "(");
}
