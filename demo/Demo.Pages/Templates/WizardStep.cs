using Microsoft.AspNetCore.Components;

namespace Demo.Pages.Templates;

/// <summary>What a <see cref="Wizard"/> gives its template, including the way back into the wizard.</summary>
public sealed record WizardStep(int Number, string Title, EventCallback Next);
