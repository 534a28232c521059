using System.Data.Common;
using Demo.Pages.Voyages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Demo.Server.Office;

internal static class OfficeSetup
{
    private const string Database = "Data Source=harbour;Mode=Memory;Cache=Shared";
    private const int PassageCount = 24;

    private static readonly string[] Ports = ["Oslo", "Cork", "Vigo"];
    private static readonly string[] Winds = ["calm", "fresh breeze", "gale"];
    private static readonly string[] Birds = ["Petrel", "Gannet", "Fulmar", "Skua", "Tern", "Puffin", "Eider", "Shag"];

    /// <summary>A database in memory lasts while some connection to it is open, so one is a singleton.</summary>
    public static IServiceCollection AddHarbourOffice(this IServiceCollection services) => services
        .AddSingleton(_ => new SqliteConnection(Database))
        .AddDbContextFactory<HarbourContext>(options => options.UseSqlite(Database).AddInterceptors(new NetworkDelay()))
        .AddScoped<IHarbourOffice, HarbourOffice>()
        .AddLogging(logging => logging.AddFilter("Microsoft.EntityFrameworkCore", LogLevel.Warning));

    public static async Task OpenHarbourOfficeAsync(this IServiceProvider services)
    {
        await services.GetRequiredService<SqliteConnection>().OpenAsync();
        await using var scope = services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<HarbourContext>();
        await db.Database.EnsureCreatedAsync();
        var vessels = Array.ConvertAll(Birds, name => new Vessel { Name = name });
        db.Passages.AddRange(Enumerable.Range(0, PassageCount)
            .Select(index => new Passage { Port = Ports[index % Ports.Length], Vessel = vessels[index % vessels.Length] }));
        db.SaveChanges();

        // EF Core compiles each query at its first use, which is not what the screen is about.
        var office = scope.ServiceProvider.GetRequiredService<IHarbourOffice>();
        await Task.WhenAll(office.VoyagesAsync(), office.VoyagesWithVesselsAsync(), office.VesselNameAsync(1));
    }

    public static void MapWeather(this WebApplication app) => app.MapGet("/api/weather", async (string port) =>
    {
        await Task.Delay(200);
        return Winds[Math.Max(0, Array.IndexOf(Ports, port))];
    });

    /// <summary>SQLite answers at once. This gives each query the time that a database across a network would take.</summary>
    private sealed class NetworkDelay : DbCommandInterceptor
    {
        public override async ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
        {
            await Task.Delay(30, cancellationToken);
            return result;
        }
    }
}
