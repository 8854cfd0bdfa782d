namespace DynFunc.Database.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>Runs its tests on SQLite, and on PostgreSQL where DYNFUNC_POSTGRES holds a connection string.</summary>
[TestFixture(Engine.Sqlite)]
[TestFixture(Engine.Postgres)]
public abstract class ShopFixture(Engine engine)
{
    protected Engine Engine { get; } = engine;

    protected Shop Db { get; private set; }

    protected List<Shop.Order> Orders { get; } = Shop.NewOrders();

    protected DynQuery Query => Db.Orders.AsDynQuery();

    /// <summary>The text of the one command that has run, without its list of parameters.</summary>
    protected string Sql => Db.Commands.ShouldHaveSingleItem().Split("SELECT", 2)[1];

    [OneTimeSetUp]
    public void Create()
    {
        string server = Environment.GetEnvironmentVariable("DYNFUNC_POSTGRES");
        if (Engine == Engine.Postgres && string.IsNullOrEmpty(server))
            Assert.Ignore("Set DYNFUNC_POSTGRES to a connection string, or run the tests through .ci/postgres.");
        Db = Shop.Create(Engine == Engine.Postgres ? server : null);
    }

    [SetUp]
    public void ForgetCommands() => Db.Commands.Clear();

    [OneTimeTearDown]
    public void Drop()
    {
        Db?.Database.EnsureDeleted();
        Db?.Dispose();
    }
}
