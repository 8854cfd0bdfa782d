// Streams an order export, joins it to a lookup table, reshapes it by a template and writes JSON Lines.
// Then it runs the same filter string in SQLite.
//
//   dotnet run --project samples/DataGlue -- ["total > 100"]
using DynFunc;
using Microsoft.EntityFrameworkCore;

string filter = args.FirstOrDefault() ?? "total > 100 and status != 'cancelled'";
string Data(string name) => Path.Combine(AppContext.BaseDirectory, "data", name);

try
{
    Dyn customers = Dyn.Load(Data("customers.json"));
    Dyn template = Dyn.Load(Data("invoice.template.json"));

    // Joined in batches, so that an export of any size fits in memory.
    var invoices = Dyn.ReadRows(Data("orders.jsonl"))
        .Filter(filter)
        .Chunk(10_000)
        .SelectMany(batch => Dyn.From(batch).LeftJoin(customers, "customer", "id").Items)
        .Map(row => row.Reshape(template));
    Dyn.WriteRows(Console.OpenStandardOutput(), invoices);

    using var db = new Shop();
    db.Database.OpenConnection();
    db.Database.EnsureCreated();
    db.Orders.AddRange(Dyn.ReadRows(Data("orders.jsonl")).Select(row => row.As<Order>()));
    db.SaveChanges();

    var query = db.Orders.AsDynQuery().Filter(filter).SortBy("id").Map("id");
    Console.Error.WriteLine(query.ToQueryable().ToQueryString());
    Console.Error.WriteLine($"SQLite finds {query.ToDyn()}");
    return 0;
}
catch (DynException e)
{
    Console.Error.WriteLine(e.Message);
    return 2;
}
