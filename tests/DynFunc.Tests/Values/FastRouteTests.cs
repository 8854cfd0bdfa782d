using CsCheck;

namespace DynFunc.Tests;

/// <summary>Each shortcut for speed must give what the general route gives.</summary>
public class FastRouteTests
{
    private static readonly string[] s_numbers =
    [
        "0",
        "-0",
        "0.0",
        "8",
        "8.0",
        "8.1",
        "-8.1",
        "0.1",
        "0.10000000000000000001",
        "1e400",
        "-1e400",
        "1e-400",
        "9007199254740993",
        "9007199254740992",
        "999999999999999",
    ];

    private static readonly Dyn[] s_values =
    [
        .. s_numbers.Select(number => Dyn.Parse(number)),
        .. new object[]
        {
            8.0,
            8.1,
            0.1,
            -0.0,
            9007199254740992.0,
            double.NaN,
            double.PositiveInfinity,
            double.NegativeInfinity,
            null,
        }.Select(Dyn.From),
    ];

    [Test]
    public void A_comparison_with_a_literal_is_the_one_with_a_field(
        [Values("<", "<=", "==", "!=", ">=", ">")] string op
    )
    {
        foreach (string number in s_numbers.Where(text => text[0] != '-'))
        {
            var rows = Dyn.From(
                s_values
                    .Append(Dyn.Missing)
                    .Select(
                        (a, id) =>
                            new
                            {
                                id,
                                a,
                                b = Dyn.Parse(number),
                            }
                    )
                    .ToArray()
            );
            rows.Filter($"a {op} {number}")
                .Pluck("id")
                .ToJson()
                .ShouldBe(rows.Filter($"a {op} b").Pluck("id").ToJson(), number);
        }
    }

    [Test]
    public void A_sort_is_the_stable_one_in_the_order_of_values([Values] bool descending)
    {
        Dyn[] keys = [.. s_values, true, false, "a", "B", Dyn.List(1), Dyn.List(0), Dyn.Parse("{}")];
        Gen.OneOfConst(keys)
            .Array[0, 60]
            .Holds(
                values =>
                {
                    var ids = Enumerable.Range(0, values.Length).ToArray();
                    var expected = descending ? ids.OrderByDescending(id => values[id]) : ids.OrderBy(id => values[id]);
                    Dyn.From(ids).SortBy((int id) => values[id], descending).As<int[]>().ShouldBe(expected);
                },
                runs: 300
            );
    }

    [Test]
    public void A_large_document_with_repeated_maps_is_its_parts()
    {
        string[] tricky = ["""{"a":"}"}""", """{"a":"}","b":1}""", """{"a":1/*}*/}""", """{"a":1/*}*/,"b":2}""", "{}"];
        Gen.OneOf(Generate.Document, Gen.OneOfConst(tricky))
            .Array[20_000]
            .Holds(
                parts =>
                {
                    string text = $"[{string.Join(',', parts)}]";
                    text.Length.ShouldBeGreaterThan(256 * 1024);
                    Dyn.Parse(text)
                        .Items.Select(item => item.ToJson())
                        .SequenceEqual(parts.Select(part => Dyn.Parse(part).ToJson()))
                        .ShouldBeTrue();
                },
                runs: 1
            );
    }

    [Test]
    public void A_list_that_starts_with_one_type_may_hold_others() =>
        Dyn.From(new List<object> { new { a = 1 }, new { a = 2 }, new { b = 3 }, null, "x" })
            .Reverse()
            .ShouldBeJson("['x',null,{'b':3},{'a':2},{'a':1}]");

    [Test, NonParallelizable]
    public void A_handler_for_a_common_scalar_is_still_used()
    {
        using var rounding = Handlers.Put<double>(
            "double",
            value => (long)Math.Round(value),
            value => value.As<long>()
        );
        Dyn.From(
                new
                {
                    a = 1.4,
                    b = (double?)2.6,
                    c = (object)3.4,
                }
            )
            .ShouldBeJson("{'a':1,'b':3,'c':3}");
    }
}
