using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore;

internal sealed class Shop() : DbContext(new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").Options)
{
    public DbSet<Order> Orders => Set<Order>();
}

// The attributes give the fields the names that they have in the export, so one filter serves both.
internal sealed record Order(
    [property: JsonPropertyName("id")] int Id,
    [property: JsonPropertyName("customer")] int Customer,
    [property: JsonPropertyName("total")] decimal? Total,
    [property: JsonPropertyName("status")] string? Status
);
