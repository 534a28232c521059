namespace Demo.Pages.Gallery;

/// <summary>Puts an exhibit in the gallery, as a case of a rule. The rule's first case gives the title and the steps.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ProblemAttribute(string rule) : Attribute
{
    public string Rule { get; } = rule;

    public string? Title { get; set; }

    public string? Steps { get; set; }
}

/// <summary>Puts an exhibit in the gallery, as sound code that resembles a rule's problem.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class LookAlikeAttribute(string rule) : Attribute
{
    public string Rule { get; } = rule;
}
