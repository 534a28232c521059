using Microsoft.EntityFrameworkCore;

namespace Demo.Server.Office;

internal sealed class HarbourContext(DbContextOptions<HarbourContext> options) : DbContext(options)
{
    public DbSet<Vessel> Vessels => Set<Vessel>();

    public DbSet<Passage> Passages => Set<Passage>();
}

internal sealed class Vessel
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

internal sealed class Passage
{
    public int Id { get; set; }

    public string Port { get; set; } = "";

    public int VesselId { get; set; }

    public Vessel Vessel { get; set; } = null!;
}
