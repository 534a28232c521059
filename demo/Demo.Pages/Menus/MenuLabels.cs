namespace Demo.Pages.Menus;

internal static class MenuLabels
{
    public const string First = "Charts";

    public static string[] Visible(bool expanded) =>
        expanded ? [First, "Tides", "Weather", "Moorings", "Lights"] : [First, "Tides", "Weather"];
}
