using Microsoft.Extensions.DependencyInjection;
using Microsoft.FluentUI.AspNetCore.Components;
using MudBlazor.Services;
using Radzen;

namespace Corpus.Screens;

public static class Libraries
{
    public static void AddLibraries(this IServiceCollection services) =>
        services.AddAntDesign().AddFluentUIComponents().AddMudServices().AddRadzenComponents();
}
