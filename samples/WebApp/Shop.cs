using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

internal sealed class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public const string Source = "Data Source=shop;Mode=Memory;Cache=Shared";

    public DbSet<Order> Orders => Set<Order>();

    /// <summary>Fills a database in memory, which lasts as long as the connection that is returned.</summary>
    public static SqliteConnection Seed()
    {
        var connection = new SqliteConnection(Source);
        connection.Open();
        using var shop = new Shop(new DbContextOptionsBuilder<Shop>().UseSqlite(connection).Options);
        shop.Database.EnsureCreated();
        Customer[] customers =
        [
            new() { Name = "North Depot", CreditLimit = 5000 },
            new() { Name = "Harbour Shop", CreditLimit = 800 },
        ];
        shop.AddRange(
            Enumerable
                .Range(1, 30)
                .Select(id => new Order
                {
                    Id = id,
                    Total = id * 12.5m,
                    Status = (Status)(id % 3),
                    Created = new DateTime(2024, 3, id, 9, 30, 0, DateTimeKind.Utc),
                    Note = id % 4 == 0 ? "gift" : null,
                    Customer = customers[id % 2],
                })
        );
        shop.SaveChanges();
        return connection;
    }
}

internal enum Status
{
    Open,
    Paid,
    Cancelled,
}

internal sealed class Order
{
    public int Id { get; set; }

    public decimal Total { get; set; }

    public Status Status { get; set; }

    public DateTime Created { get; set; }

    public string? Note { get; set; }

    public required Customer Customer { get; set; }
}

internal sealed class Customer
{
    public int Id { get; set; }

    public required string Name { get; set; }

    /// <summary>Not for clients to see, or to filter by.</summary>
    public decimal CreditLimit { get; set; }
}
