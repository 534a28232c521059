using Demo.Pages.Samples;

namespace Demo.Pages.Voyages;

/// <summary>Stands for a calculation that takes a while for each route.</summary>
internal static class RoutePlanner
{
    public static int PlanEach(List<Voyage> voyages) => voyages.Sum(voyage => MilesTo(voyage.Port));

    public static int PlanOncePerPort(List<Voyage> voyages) => voyages.GroupBy(voyage => voyage.Port).Sum(port => MilesTo(port.Key) * port.Count());

    private static int MilesTo(string port)
    {
        Effort.Spend(20);
        return port.Length * 40;
    }
}
