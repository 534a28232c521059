using Microsoft.AspNetCore.Components.Rendering;
using RenderScope.Blazor;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Components;

/// <summary>A component's parameters, fields and cascading values.</summary>
internal sealed class ValueReader(RendererAccess access, Previewer previewer)
{
    /// <summary>The parameters of a <c>CascadingValue</c>.</summary>
    public const string ProvidedValue = "Value", ProvidedName = "Name", ProvidedFixed = "IsFixed";

    private static readonly Preview Computed = new("unknown", "its getter computes it, and RenderScope runs none of your code");

    public ComponentValues Read(ComponentState state)
    {
        var component = state.Component;
        var shape = ComponentShape.Of(component);
        Preview Show(string property) => Property(state, property) is { } child ? previewer.Of(child, state) : Computed;

        // Blazor lists only the parameters that found a supplier, and some of those come from other attributes.
        var suppliers = access.Suppliers(state).DistinctBy(each => each.Property).ToDictionary(each => each.Property, each => each.Supplier);
        return new(
            state.ComponentId,
            [.. shape.Parameters.Select(name => new Member(name, Show(name), CatchAll: Json.Flag(name == shape.CatchAll)))],
            [.. shape.Fields.Select(field => shape.Injected.Contains(field.Name)
                ? new Member(field.Name, Previewer.OfService(field.Read(component)), Injected: true)
                : new Member(field.Name, previewer.Of(Field(state, field), state)))],
            [.. shape.Cascades.Keys.Union(suppliers.Keys).Select(name => Bind(name, shape, suppliers.GetValueOrDefault(name), Show(name)))],
            shape.Provided is { } type ? new(NameOf(component), TypeNames.Of(type), IsFixed(component), Show(ProvidedValue)) : null);
    }

    /// <summary>The member that a path of the panel's begins with.</summary>
    public Child Member(ComponentState state, string part, string name)
    {
        var shape = ComponentShape.Of(state.Component);
        if (shape.Injected.Contains(name))
        {
            throw new RefusalException("an injected service is shown by its type alone");
        }
        var child = part != "fields" ? Property(state, name) : Array.Find(shape.Fields, each => each.Name == name) is { } field ? Field(state, field) : null;
        return child ?? throw new RefusalException($"{TypeNames.Of(state.Component.GetType())} has no readable member {name}");
    }

    public static bool IsFixed(object provider) => provider.Read(Private.Backing(ProvidedFixed)) is true;

    private static string? NameOf(object provider) => provider.Read(Private.Backing(ProvidedName)) as string;

    private Child Field(ComponentState state, NamedField field) => previewer.Named(field.Name, field.Read(state.Component), field.Names);

    /// <summary>A cascaded value is as secret as the name under which it is cascaded.</summary>
    private Child? Property(ComponentState state, string name)
    {
        var shape = ComponentShape.Of(state.Component);
        var cascadedAs = shape.Provided is not null && name == ProvidedValue ? NameOf(state.Component) : shape.Cascades.GetValueOrDefault(name);
        return shape.Properties.GetValueOrDefault(name)?.Field is { } field
            ? previewer.Named(name, new(field.GetValue(state.Component), field.FieldType), name, cascadedAs)
            : null;
    }

    private Cascade Bind(string property, ComponentShape shape, object? supplier, Preview value)
    {
        var type = shape.Properties.GetValueOrDefault(property)?.Field is { } field ? TypeNames.Of(field.FieldType) : null;
        var unbound = new Cascade(property, shape.Cascades.GetValueOrDefault(property), type, null, null, null, value);
        return supplier switch
        {
            null => unbound,
            _ when previewer.Delegates.ComponentId(supplier) is { } id =>
                unbound with { Provider = id, Fixed = ComponentShape.Of(supplier).Provided is null ? null : IsFixed(supplier) },
            _ => unbound with { Provider = "root", Source = TypeNames.Of(supplier.GetType()), Fixed = RendererAccess.IsFixedSource(supplier) },
        };
    }
}
