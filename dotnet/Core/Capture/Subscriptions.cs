using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using RenderScope.Blazor;
using RenderScope.Components;
using RenderScope.Link;
using RenderScope.Values;

namespace RenderScope.Capture;

/// <summary>Finds disposed components that an event of a service still holds. It keeps neither of them alive.</summary>
internal sealed class Subscriptions(RendererAccess access)
{
    private const int MostListed = 500;

    /// <summary>Those that were injected into a component that has been disposed.</summary>
    private readonly ConditionalWeakTable<object, object?> services = [];

    public void Disposed(IComponent component)
    {
        foreach (var field in ComponentShape.Of(component).Services)
        {
            if (field.Read(component).Value is { } service)
            {
                services.TryAdd(service, null);
            }
        }
    }

    /// <summary>A singleton also holds the components of other circuits, which are left out.</summary>
    public List<Subscription> Leaked(Delegates delegates)
    {
        var leaked =
            from service in services.Select(each => each.Key)
            from field in Fields.Of(service.GetType())
            where field.Field.FieldType.IsSubclassOf(typeof(Delegate))
            from handler in (field.Read(service).Value as Delegate)?.GetInvocationList() ?? []
            let id = delegates.IdOfSubscriber(handler)
            where id is not null && access.State(id.Value) is null
            let declaredBy = TypeNames.Of(field.Field.DeclaringType!)
            select new Subscription(id.Value, declaredBy, field.Name, MethodNames.Of(handler.Method));
        return [.. leaked.Take(MostListed)];
    }
}
