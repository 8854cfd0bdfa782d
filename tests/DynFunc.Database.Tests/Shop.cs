using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace DynFunc.Database.Tests;

/// <summary>A database of seeded orders, with null in every column that can hold it.</summary>
public sealed class Shop(string postgres) : DbContext
{
    static Shop() => Handlers.Put<Cid>("cid", id => id.Value, value => new Cid(value.As<int>()));

    public DbSet<Order> Orders => Set<Order>();

    public List<string> Commands { get; } = [];

    /// <summary>Makes a database of its own on the server, or without one in SQLite's memory.</summary>
    public static Shop Create(string server)
    {
        var shop = new Shop(server is null ? null : $"{server};Database=dynfunc_{Guid.NewGuid():N}");
        if (server is null)
            shop.Database.OpenConnection();
        shop.Database.EnsureCreated();
        shop.AddRange(NewOrders());
        shop.SaveChanges();
        shop.ChangeTracker.Clear();
        return shop;
    }

    public static List<Order> NewOrders()
    {
        var random = new Random(7);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];
        Customer[] customers =
        [
            null,
            new()
            {
                Id = 1,
                Name = "Ann",
                Age = 30,
            },
            new() { Id = 2, Name = "bob" },
            new() { Id = 3, Age = 7 },
        ];
        return
        [
            .. Enumerable
                .Range(1, 40)
                .Select(id => new Order
                {
                    Id = id,
                    Qty = Any<int?>(null, 0, 2, 7, -3),
                    Total = Any(0m, 4.10m, 7m, 100.5m, -2.5m, 250m),
                    Rate = Any<double?>(null, 0.5, 2, -1.25),
                    Paid = Any<bool?>(null, true, false),
                    Note = Any(null, "", "a", "Ab", " ab ", "O'Hara \"x\"", "50%_"),
                    State = Any(Enum.GetValues<State>()),
                    Placed = new DateTime(2024, 3, 1 + (id % 9)),
                    Created = new DateTime(2024, 3, 1 + (id % 7), 23, 30, 10, 750, DateTimeKind.Utc),
                    Billed = new DateTime(2024, 3, 1 + (id % 6)),
                    Due = id % 4 == 0 ? null : new DateOnly(2024, 3, 1 + (id % 11)),
                    Seen = new DateTimeOffset(2024, 3, 1 + (id % 8), 0, 0, 0, TimeSpan.Zero),
                    Key = new Guid(id, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xab),
                    Cid = new(id % 9),
                    Backup = id % 3 == 0 ? null : new Cid(id % 8),
                    Stage = (State)(id % 3),
                    Tags = (id % 4) switch
                    {
                        0 => null,
                        1 => [],
                        2 => ["a"],
                        _ => ["a", "b"],
                    },
                    Customer = Any(customers),
                    Secret = "s",
                    Lines =
                    [
                        .. Enumerable
                            .Range(0, random.Next(3))
                            .Select(n => new Line
                            {
                                Id = (id * 10) + n,
                                Price = Any<int?>(null, 1, 5),
                                Sent = new DateTime(2024, 3, 1 + ((id + n) % 9)),
                            }),
                    ],
                }),
        ];
    }

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        (postgres is null ? optionsBuilder.UseSqlite("Data Source=:memory:") : optionsBuilder.UseNpgsql(postgres))
            .ConfigureLoggingCacheTime(TimeSpan.Zero)
            .LogTo(Commands.Add, [RelationalEventId.CommandExecuted]);

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Cid>().HaveConversion<CidConverter>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var order = modelBuilder.Entity<Order>();
        order.Property(each => each.Stage).HasConversion<string>();
        if (postgres is null)
            return;
        order.Property(each => each.Placed).HasColumnType("timestamp");
        order.Property(each => each.Billed).HasColumnType("date");
        modelBuilder.Entity<Line>().Property(line => line.Sent).HasColumnType("timestamp");
    }

    public record struct Cid(int Value);

    private sealed class CidConverter() : ValueConverter<Cid, int>(id => id.Value, value => new Cid(value));

    public enum State
    {
        Open,
        Closed,
        Billed,
    }

    public sealed class Order
    {
        public int Id { get; set; }

        public int? Qty { get; set; }

        [JsonPropertyName("total")]
        public decimal Total { get; set; }

        public double? Rate { get; set; }

        public bool? Paid { get; set; }

        public string Note { get; set; }

        public State State { get; set; }

        public DateTime Placed { get; set; }

        public DateTime Created { get; set; }

        public DateTime Billed { get; set; }

        public DateOnly? Due { get; set; }

        public DateTimeOffset Seen { get; set; }

        public Guid Key { get; set; }

        public Cid Cid { get; set; }

        public Cid? Backup { get; set; }

        public State Stage { get; set; }

        public string[] Tags { get; set; }

        public Customer Customer { get; set; }

        public List<Line> Lines { get; set; } = [];

        [JsonIgnore]
        public string Secret { get; set; }

        public int Unmapped => Id * 2;
    }

    public sealed class Customer
    {
        public int Id { get; set; }

        public string Name { get; set; }

        public int? Age { get; set; }
    }

    public sealed class Line
    {
        public int Id { get; set; }

        public int? Price { get; set; }

        public DateTime Sent { get; set; }
    }
}
