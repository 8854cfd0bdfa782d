using System.Collections.Concurrent;
using System.Dynamic;
using CsCheck;
using Newtonsoft.Json.Linq;

namespace DynFunc.Tests;

/// <summary>
/// A filter by one field and a constant sifts foreign rows where they lie. It must give what the general route gives,
/// errors included.
/// </summary>
public class FieldTestTests
{
    private static readonly object s_absent = new();
    private static readonly string[] s_operators = ["<", "<=", "==", "!=", ">=", ">"];

    private static readonly object[] s_numbers =
    [
        .. new object[] { 8, 8L, 8.0, 8.0m, 8f, (byte)8, 7.9, 8.1, 8.1m, 8.1f, -0.0, 0L, 9L, -3 },
        .. new object[] { 9007199254740993L, 9007199254740992.0, 8.000000000000000000001m, long.MinValue },
        .. new object[] { double.NaN, double.PositiveInfinity, null, s_absent },
    ];

    private static readonly object[] s_others =
    [
        .. new object[] { "x", "X", "", "8", "Monday", "2024-03-05", true, 'x', DayOfWeek.Monday },
        .. new object[]
        {
            new DateTime(2024, 3, 5),
            new List<int> { 8 },
            DBNull.Value,
        },
    ];

    private static readonly object[] s_constants =
    [
        .. new object[] { 8, 8.1, 8.1m, 0, 9007199254740993L, 9007199254740992L, double.NaN },
        .. new object[] { "x", "", "Monday", "2024-03-05", null, true, new DateTime(2024, 3, 5) },
    ];

    private static readonly Dictionary<string, Func<int, object, object>> s_rows = new()
    {
        ["Dictionary"] = (id, a) => Fill(new Dictionary<string, object>(), id, a),
        ["ordinal Dictionary"] = (id, a) => Fill(new Dictionary<string, object>(StringComparer.Ordinal), id, a),
        ["Dictionary in any case"] = (id, a) =>
            Fill(new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase), id, a, id % 2 == 0 ? "a" : "A"),
        ["ConcurrentDictionary"] = (id, a) => Fill(new ConcurrentDictionary<string, object>(), id, a),
        ["ExpandoObject"] = (id, a) => Fill(new ExpandoObject(), id, a),
        ["POCO"] = (id, a) => a == s_absent ? new { id } : new Row(id, a),
        ["JObject"] = (id, a) => JObject.FromObject(Fill(new Dictionary<string, object>(), id, a)),
        ["parsed"] = (id, a) => Dyn.From(Fill(new Dictionary<string, object>(), id, a)).Snapshot(),
    };

    private static IEnumerable<string> Sorts => s_rows.Keys.Append("mixed");

    [TestCaseSource(nameof(Sorts))]
    public void It_keeps_the_rows_that_the_general_route_keeps(string sort)
    {
        var anyValue = Gen.OneOfConst([.. s_numbers, .. s_others]);
        var column = Gen.OneOf(Gen.OneOfConst(s_numbers).Array[0, 40], anyValue.Array[0, 8]);
        Gen.Select(column, Gen.OneOfConst(s_operators), Gen.OneOfConst(s_constants))
            .Holds(each =>
            {
                var (values, op, constant) = each;
                var rows = ListOf(sort, values);

                // `?:` hides the field from the shortcut.
                string general = $"(true ? a : a) {op} @0";
                Outcome(() => rows.Filter($"a {op} @0", constant))
                    .ShouldBe(Outcome(() => rows.Filter(general, constant)));
                Outcome(() => rows.Reject($"a {op} @0", constant))
                    .ShouldBe(Outcome(() => rows.Reject(general, constant)));
            });
    }

    [Test]
    public void It_keeps_the_rows_that_LINQ_keeps()
    {
        var rows = Enumerable
            .Range(0, 500)
            .Select(id => new Typed(id, id % 7 == 0 ? null : id % 50 / 10m, id % 3 == 0 ? null : $"t{id % 4}"))
            .ToList();
        object[] lists = [rows, rows.ToArray(), JArray.FromObject(rows), Dyn.From(rows).ToPlain()];
        foreach (var list in lists.Select(Dyn.From))
        {
            Ids(list.Filter("price > 4.5")).ShouldBe(rows.Where(row => row.price > 4.5m).Select(row => row.id));
            Ids(list.Filter("price != 1")).ShouldBe(rows.Where(row => row.price != 1).Select(row => row.id));
            Ids(list.Reject("price <= 1")).ShouldBe(rows.Where(row => !(row.price <= 1)).Select(row => row.id));
            Ids(list.Filter("tag == 't1'")).ShouldBe(rows.Where(row => row.tag == "t1").Select(row => row.id));
            Ids(list.Filter("tag != 't1'")).ShouldBe(rows.Where(row => row.tag != "t1").Select(row => row.id));
        }
    }

    [Test]
    public void The_first_row_that_fails_is_named()
    {
        Failing[] rows = [new(1), new("text"), new(null)];
        Should.Throw<DynTypeException>(() => Dyn.From(rows).Filter("a > 0")).Path.ShouldBe("[1]");
        Should.Throw<DynTypeException>(() => Dyn.From(rows).Filter("a == 0")).Path.ShouldBe("[2]");
    }

    [Test]
    public void Raw_values_and_items_that_are_no_rows_get_the_whole_test()
    {
        var rows = new JArray(new JObject { ["a"] = new JRaw("9") }, new JRaw("""{"a":9}"""), JValue.CreateNull(), 9);
        Dyn.From(rows).Filter("a > 8").ShouldBeJson("[{'a':9},{'a':9}]");
    }

    [Test, NonParallelizable]
    public void A_handler_of_numbers_has_its_say()
    {
        using var negating = Handlers.Put<double>("double", value => -(long)value, value => -value.As<long>());
        var rows = new List<Dictionary<string, object>> { new() { ["a"] = 9.0 } };
        Dyn.From(rows).Filter("a < 0").ShouldBeJson("[{'a':-9}]");
        ((double)Dyn.From(3)).ShouldBe(-3);
    }

    private static IDictionary<string, object> Fill(IDictionary<string, object> row, int id, object a, string key = "a")
    {
        row["id"] = id;
        if (a != s_absent)
            row[key] = a;
        return row;
    }

    private static Dyn ListOf(string sort, object[] values)
    {
        string SortOf(int id) => sort == "mixed" ? s_rows.Keys.ElementAt((id + values.Length) % s_rows.Count) : sort;
        var rows = values.Select((value, id) => s_rows[SortOf(id)](id, value)).ToList();
        return sort == "JObject" ? Dyn.From(new JArray(rows)) : Dyn.From(rows);
    }

    private static int[] Ids(Dyn rows) => rows.Pluck("id").As<int[]>();

    private static string Outcome(Func<Dyn> filter)
    {
        try
        {
            return string.Join(',', Ids(filter()));
        }
        catch (DynException e)
        {
            return e.Message;
        }
    }

    private sealed record Row(int id, object a);

    private sealed record Typed(int id, decimal? price, string tag);

    private sealed class Failing(object value)
    {
        public object a => value ?? throw new InvalidOperationException();
    }
}
