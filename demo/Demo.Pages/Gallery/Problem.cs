using System.Reflection;

namespace Demo.Pages.Gallery;

/// <param name="Rule">The id of the finding.</param>
/// <param name="Cases">Each has a broken and a mended form.</param>
/// <param name="LookAlikes">Sound code that resembles the problem.</param>
public sealed record Problem(string Rule, string Title, string Steps, IReadOnlyList<Type> Cases, IReadOnlyList<Type> LookAlikes)
{
    /// <summary>Gathered from the attributes of the cases, so that a new case needs only its own file.</summary>
    public static IReadOnlyList<Problem> All { get; } = Gather();

    public static Problem? Find(string? rule) => All.FirstOrDefault(problem => problem.Rule == rule);

    public Type? Exhibit(string? name) => Cases.Concat(LookAlikes).FirstOrDefault(type => type.Name == name);

    private static List<Problem> Gather()
    {
        var exhibits = typeof(Problem).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Exhibit))).ToList();
        var cases =
            from type in exhibits
            from mark in type.GetCustomAttributes<ProblemAttribute>()
            orderby mark.Rule, mark.Title is null, type.Name
            select (Type: type, Mark: mark);
        var lookAlikes = exhibits
            .SelectMany(type => type.GetCustomAttributes<LookAlikeAttribute>(), (type, mark) => (Type: type, mark.Rule))
            .ToLookup(each => each.Rule, each => each.Type);

        return cases.GroupBy(each => each.Mark.Rule).Select(group =>
        {
            var first = group.First().Mark;
            var types = group.Select(each => each.Type).ToList();
            return new Problem(first.Rule, first.Title ?? first.Rule, first.Steps ?? "", types, [.. lookAlikes[first.Rule]]);
        }).ToList();
    }
}
