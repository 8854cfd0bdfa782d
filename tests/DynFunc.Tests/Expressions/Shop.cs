using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace DynFunc.Tests;

/// <summary>A SQLite database of seeded orders, with null in every column that can hold it.</summary>
public sealed class Shop : DbContext
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");

    public Shop()
    {
        _connection.Open();
        Database.EnsureCreated();
        AddRange(NewOrders());
        SaveChanges();
        ChangeTracker.Clear();
        Commands.Clear();
    }

    public DbSet<Order> Orders => Set<Order>();

    public List<string> Commands { get; } = [];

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
                    Customer = Any(customers),
                    Secret = "s",
                    Lines =
                    [
                        .. Enumerable
                            .Range(0, random.Next(3))
                            .Select(n => new Line { Id = (id * 10) + n, Price = Any<int?>(null, 1, 5) }),
                    ],
                }),
        ];
    }

    public override void Dispose()
    {
        base.Dispose();
        _connection.Dispose();
    }

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder
            .UseSqlite(_connection)
            .LogTo(Commands.Add, [Microsoft.EntityFrameworkCore.Diagnostics.RelationalEventId.CommandExecuted]);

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
    }
}
