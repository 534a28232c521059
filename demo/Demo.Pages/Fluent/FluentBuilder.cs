using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Demo.Pages.Fluent;

#pragma warning disable ASP0006 // The compiler supplies each number as a constant, which the analyzer cannot see.

/// <summary>Chains builder calls, and numbers each frame with the line that asked for it.</summary>
internal sealed class FluentBuilder(RenderTreeBuilder builder)
{
    public FluentBuilder Open(string element, [CallerLineNumber] int line = 0)
    {
        builder.OpenElement(line, element);
        return this;
    }

    public FluentBuilder Attribute(string name, string value, [CallerLineNumber] int line = 0)
    {
        builder.AddAttribute(line, name, value);
        return this;
    }

    public FluentBuilder OnClick(Action handler, [CallerLineNumber] int line = 0)
    {
        builder.AddAttribute(line, "onclick", handler);
        return this;
    }

    public FluentBuilder Text(string text, [CallerLineNumber] int line = 0)
    {
        builder.AddContent(line, text);
        return this;
    }

    public FluentBuilder Region(Action<FluentBuilder> content, [CallerLineNumber] int line = 0)
    {
        builder.OpenRegion(line);
        content(this);
        builder.CloseRegion();
        return this;
    }

    public FluentBuilder Close()
    {
        builder.CloseElement();
        return this;
    }
}

#pragma warning restore ASP0006
