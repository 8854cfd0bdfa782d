using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Data;

namespace DynFunc.Tests;

/// <summary>Threads share a path, an expression and a query, each reading rows of another shape.</summary>
public class RememberedSlotTests
{
    private static readonly string[] s_others = ["POCO", "DataRow", "NameValueCollection", "ConcurrentDictionary"];

    private static IEnumerable<string> Sources => Representation.All.Select(tree => tree.ToString()).Concat(s_others);

    [TestCaseSource(nameof(Sources))]
    public async Task Each_thread_reads_its_own_row(string source)
    {
        var (path, expression, query) = (DynPath.Parse("id"), DynExpression.Parse("id"), DynJsonPath.Parse("$.id"));
        int WrongReads(int width)
        {
            var (row, id, wrong) = (Row(source, width), (Dyn)$"{width}", 0);
            for (int i = 0; i < 300_000; i++)
                wrong += row.Get(path) == id ? 0 : 1;
            for (int i = 0; i < 5_000; i++)
                wrong += row.Eval(expression) == id && row.Query(query)[0] == id && row.As<Narrow>().id == id ? 0 : 1;
            return wrong;
        }

        int[] widths = [0, 5, 0, 30];
        var threads = widths.Select(width =>
            Task.Factory.StartNew(() => WrongReads(width), TaskCreationOptions.LongRunning)
        );
        (await Task.WhenAll(threads)).ShouldBe([0, 0, 0, 0]);
    }

    /// <summary>The key id, after as many others as its value says.</summary>
    private static Dyn Row(string source, int width)
    {
        var cells = Enumerable
            .Range(0, width)
            .Select(n => KeyValuePair.Create($"k{n}", "other"))
            .Append(new("id", $"{width}"))
            .ToList();
        return source switch
        {
            "POCO" => Dyn.From(
                width == 0
                    ? new Narrow("0")
                    : new
                    {
                        a = 1,
                        b = 2,
                        id = $"{width}",
                    }
            ),
            "DataRow" => Dyn.From(DataRowOf(cells)),
            "NameValueCollection" => Dyn.From(NameValuesOf(cells)),
            "ConcurrentDictionary" => Dyn.From(new ConcurrentDictionary<string, string>(cells)),
            _ => Representation.Named(source).Of(System.Text.Json.JsonSerializer.Serialize(cells.ToDictionary())),
        };
    }

    private static DataRow DataRowOf(List<KeyValuePair<string, string>> cells)
    {
        var table = new DataTable();
        cells.ForEach(cell => table.Columns.Add(cell.Key));
        return table.Rows.Add([.. cells.Select(cell => cell.Value)]);
    }

    private static NameValueCollection NameValuesOf(List<KeyValuePair<string, string>> cells)
    {
        var values = new NameValueCollection();
        cells.ForEach(cell => values.Add(cell.Key, cell.Value));
        return values;
    }

    private sealed record Narrow(string id);
}
