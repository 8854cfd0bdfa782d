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
    public void A_number_is_read_alike_at_the_end_of_a_text_and_before_more() =>
        Gen.Select(Gen.Char["0123456789"].Array[1, 22], Gen.Char["0123456789"].Array[0, 22], Gen.Bool)
            .Holds(each =>
            {
                string whole = new string(each.Item1).TrimStart('0').PadLeft(1, '0');
                string number = $"{(each.Item3 ? "-" : "")}{whole}.{new string(each.Item2)}".TrimEnd('.');
                Dyn.Parse(number).ToJson().ShouldBe(number);
                Dyn.Parse($"[{number},\"é1234567\"]")[0].ToJson().ShouldBe(number);
                Dyn.Parse($"{number}/*:9*/    ").ToJson().ShouldBe(number);
            });

    [Test]
    public void A_path_through_long_lists_is_its_steps([ValueSource(typeof(Representation), "All")] Representation tree)
    {
        var items = Enumerable.Range(0, 100).Select(n => $"{{'n':{n},'in':[[{n}],null]}}");
        var data = tree[$"{{'list':[{string.Join(',', items)}]}}"];

        // The second read of a path takes the places that the first remembered.
        for (int read = 0; read < 2; read++)
        {
            data.Get("list[99].n").ShouldBeJson("99");
            data.Get("list.7.in[0][0]").ShouldBeJson("7");
            data.Get("list[-1].in[-2]").ShouldBeJson("[99]");
            data.Get("list[3].in[1]").IsNull.ShouldBeTrue();
            string[] absent = ["list[100].n", "list[-101]", "list[3][0]", "list.n", "list[3].n.x", "list[3].in[1].x"];
            absent.Where(path => data.Has(path)).ShouldBeEmpty();
        }
    }

    [Test]
    public void Objects_are_made_alike_before_and_after_their_constructor_is_compiled()
    {
        const int Rows = 6_000;
        var full = Dyn.Parse("""{"id":1,"name":"n","day":"Friday","size":2.5,"part":{"x":3}}""");
        var bare = Dyn.Parse("""{"id":0}""");
        var made = Dyn.From(Enumerable.Range(0, Rows).Select(n => n % 2 == 0 ? full : bare)).As<Made[]>();
        made.Distinct().ShouldBe([new(1, "n", 2.5, new(3), DayOfWeek.Friday), new(0, null, null)]);

        var error = Should.Throw<DynTypeException>(() => full.Set("id", -1).As<Made>());
        error.Message.ShouldContain("threw ArgumentOutOfRangeException");
    }

    [Test]
    public void A_list_that_is_searched_for_every_row_answers_as_it_does_once()
    {
        var guid = Guid.Parse("6f9619ff-8b86-d011-b42d-00c04fc964ff");
        Dyn[] plain = [.. s_values, "a", "Monday", "2024-03-05", guid.ToString(), Dyn.From(guid), true, 1];
        Dyn[] others = [Dyn.From(DayOfWeek.Monday), Dyn.From(new DateTime(2024, 3, 5)), Dyn.List(1), Dyn.Missing];
        var any = Gen.OneOfConst([.. plain, .. others]);
        Gen.Select(Gen.OneOf(Gen.OneOfConst(plain).Array[0, 20], any.Array[0, 12]), any.Array[0, 12], Gen.Bool)
            .Holds(each =>
            {
                var list = each.Item3 ? Dyn.From(each.Item1) : Dyn.From(each.Item1).Snapshot();
                var rows = Dyn.From(each.Item2.Select(a => new { a }).ToArray());
                foreach (string test in (string[])["try(a in @0, 'error')", "@0.Contains(a)"])
                {
                    var oneByOne = Dyn.From(rows.Items.Select(row => row.Eval(test, list)));
                    rows.Map(test, list).ToJson().ShouldBe(oneByOne.ToJson());
                }
            });
    }

    [Test]
    public void A_set_is_read_twice_for_a_whole_list([Values("it in @0", "@0.Contains(it)")] string test)
    {
        var ids = new CountedSet([.. Enumerable.Range(0, 100).Select(n => n * 2)]);
        Dyn.From(Enumerable.Range(0, 1000)).Filter(test, ids).Count.ShouldBe(100);
        ids.Reads.ShouldBe(2);
    }

    [Test]
    public void A_stream_sees_what_is_added_to_a_set_between_its_rows()
    {
        var seen = new HashSet<int>();
        foreach (var row in Dyn.List(1, 2, 3, 3, 2, 4).Items.Filter("it not in @0", seen))
            seen.Add((int)row).ShouldBeTrue();
        seen.ShouldBe([1, 2, 3, 4]);
    }

    [Test]
    public void A_string_is_parsed_whatever_it_takes_as_UTF_8(
        [Values("a", "é", "日", "😀")] string letter,
        [Values(1, 5, 100_001)] int count
    )
    {
        string text = string.Concat(Enumerable.Repeat(letter, count));
        ((string)Dyn.Parse($"\"{text}\"")).ShouldBe(text);
        Should.Throw<DynSyntaxException>(() => Dyn.Parse($"\"{text}\ud800\"")).Message.ShouldContain("surrogate");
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

    private sealed class CountedSet(HashSet<int> items) : IReadOnlyCollection<int>
    {
        public int Reads { get; private set; }

        public int Count => items.Count;

        public IEnumerator<int> GetEnumerator()
        {
            Reads++;
            return items.GetEnumerator();
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private readonly record struct Part(int X);

    private sealed record Made(
        int Id,
        string Name,
        double? Size,
        Part Part = default,
        DayOfWeek? Day = DayOfWeek.Monday
    )
    {
        public int Id { get; } = Id >= 0 ? Id : throw new ArgumentOutOfRangeException(nameof(Id));
    }
}
