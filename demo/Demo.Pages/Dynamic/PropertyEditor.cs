using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Demo.Pages.Dynamic;

/// <summary>Reads and writes one property of a model. A subclass supplies the control.</summary>
public abstract class PropertyEditor<TValue> : ComponentBase
{
    [Parameter, EditorRequired] public object Model { get; set; } = default!;

    [Parameter, EditorRequired] public string Name { get; set; } = "";

    [Parameter] public EventCallback OnChanged { get; set; }

    protected string Id => $"field-{Name.ToLowerInvariant()}";

    protected TValue Value => (TValue)Property.GetValue(Model)!;

    private PropertyInfo Property => Model.GetType().GetProperty(Name)!;

    protected Task Write(TValue value)
    {
        Property.SetValue(Model, value);
        return OnChanged.InvokeAsync();
    }
}
