namespace DynFunc.Database.Tests;

[Category("Fuzz")]
public class FuzzTests
{
    [Test]
    public void Translated_expressions()
    {
        var orders = Shop.NewOrders().Take(8).ToList();
        string[] samples =
        [
            "Qty / 2 + total * Rate",
            "Note.Substring(1, 2) + State",
            "Lines.Any(l => l.Price > Qty) ? Id : null",
            "new(Customer.Name, Lines.Sum(Price) as s)",
            "Math.Round(total, 1) in (1, 2.5)",
            "Placed > Date('2024-03-05') and Paid",
            "{...Customer, y: Created.AddDays(Qty).Year, d: (Due - Placed.Date).Days}",
            "Cid in [1, 7] or Tags.Contains(Note) or $'{Id}' == Note.Trim()",
        ];
        Fuzzer.Run(
            samples,
            [
                "Id",
                "Qty",
                "Note",
                "Lines",
                "Customer",
                "Cid",
                "Tags",
                "Due",
                "Created",
                "Key",
                "State",
                "null",
                "it",
                " ?? ",
                "1e30",
                "99999999999999",
                ".Count",
                ".ToString()",
                " / ",
                " == ",
            ],
            text => orders.AsQueryable().AsDynQuery().Map(text).ToDyn(),
            quickRuns: 5000
        );
    }
}
