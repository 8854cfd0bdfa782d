// dotnet script reshape.csx -- ../data/orders.jsonl "total > 100"
#r "nuget: DynFunc, 0.2.0"
using DynFunc;

var template = new
{
    order = "id",
    status = "status ?? 'unknown'",
    skus = "lines.Select(sku)",
    total = "total",
};
var rows = Dyn.ReadRows(Args[0]).Filter(Args[1]).Map(row => row.Reshape(template));
Dyn.From(rows).SortBy("total desc").Dump();
