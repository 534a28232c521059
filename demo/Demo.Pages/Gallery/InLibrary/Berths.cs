namespace Demo.Pages.Gallery.InLibrary;

internal static class Berths
{
    public static void Reserve(int berth)
    {
        if (berth == 0)
        {
            throw new InvalidOperationException("There is no such berth");
        }
    }
}
