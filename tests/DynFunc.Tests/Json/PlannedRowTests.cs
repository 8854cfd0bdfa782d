using System.Text;
using CsCheck;

namespace DynFunc.Tests;

/// <summary>Reading only the fields that are used, and reading ahead on other cores, must change no result.</summary>
public class PlannedRowTests
{
    private const string Sales = """
        {"id":1,"city":"Oslo","unit-price":2,"qty":3,"tags":["a","b"],"to":{"zip":"01"},"Count":7}
        {"id":2,"city":"Rome","unit-price":5,"qty":1,"tags":[],"to":{"zip":"02"}}
        {"qty":4,"id":3,"city":"Oslo","unit-price":1.50,"tags":["b"]}
        """;

    private static readonly ExpressionOptions s_anyCase = new() { IgnoreCase = true };

    private static readonly Func<IEnumerable<Dyn>, object>[] s_chains =
    [
        rows => rows.Filter("qty > 1"),
        rows => rows.Filter("qty > 1").Map("{id, zip: to.zip}"),
        rows => rows.Filter("tags.Any(it == 'b' and root.qty > 3)").Map("id"),
        rows => rows.Map("o => o.tags.Select(it + o.city)"),
        rows => rows.Map("(o, i) => o.id + i"),
        rows => rows.Map("{...it, n: 1}").Map("city"),
        rows => rows.Map("unit-price"),
        rows => rows.Map("it['ci' + 'ty']"),
        rows => rows.Map("Values()"),
        rows => rows.Map("[Count, root.Count]"),
        rows => rows.Map("Get('to.zip')"),
        rows => rows.Map("CITY", s_anyCase),
        rows => rows.UniqBy("city").Skip(1).Take(1).Map("id"),
        rows => rows.SortBy("qty desc").Map("id"),
        rows => rows.SortBy("qty desc").Take(1),
        rows => rows.Unnest("tags").Map("[id, tags]"),
        rows => rows.Join(new[] { new { city = "Oslo", land = "NO" } }, "city").Map("[qty, land]"),
        rows => rows.Summarize("city", "{n: Count(), total: Where(id > 1).Sum(qty)}"),
        rows => rows.Summarize("city", "{first: First(), last: Last(id > 0).qty}"),
        rows => rows.Summarize("city", "{middle: Median(qty)}"),
        rows => rows.Summarize("{most: Select(to).Select(zip).Max()}"),
        rows => rows.CountBy("city"),
        rows => rows.Sum("qty * `unit-price`"),
    ];

    private static IEnumerable<int> Chains => Enumerable.Range(0, s_chains.Length);

    [TestCaseSource(nameof(Chains))]
    public void A_chain_on_a_file_gives_what_it_gives_on_whole_rows(int chain)
    {
        string expected = Dyn.From(s_chains[chain](Read(Sales).ToList())).ToJson();
        Dyn.From(s_chains[chain](Read(Sales))).ToJson().ShouldBe(expected);
    }

    [Test]
    public void A_field_that_nothing_reads_is_not_built()
    {
        string text = $$"""{"id":1,"note":[{{string.Join(',', Enumerable.Range(0, 5000).Select(n => $"[{n}]"))}}]}""";
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        long Allocated(string selector)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Dyn.ReadRows(new MemoryStream(bytes)).Map(selector).Count().ShouldBe(1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated("id");
        (Allocated("note") - Allocated("id")).ShouldBeGreaterThan(200_000);
    }

    [Test]
    public void A_field_that_nothing_reads_is_still_checked()
    {
        var damaged = Gen.Select(Generate.Document, Gen.Int[0, 200], Gen.Char["{}[],:\"\\/e-0x\t"], Gen.Int[0, 1]);
        damaged.Holds(
            sample =>
            {
                var (json, at, symbol, removed) = sample;
                at %= json.Length;
                string row = $$"""{"other":{{json[..at]}}{{symbol}}{{json[(at + removed)..]}},"id":1}""";
                Outcome(Read(row).Map("id")).ShouldBe(Outcome(Read(row).Select(whole => whole).Map("id")));
            },
            runs: 5000
        );
    }

    [Test]
    public void A_warning_suggests_a_field_that_was_not_built() =>
        Should
            .Throw<DynException>(() => Read(Sales).Map("ctiy", new ExpressionOptions { Strict = true }).ToList())
            .Message.ShouldContain("\"city\"");

    [Test]
    public void An_error_in_a_row_names_its_file_and_line()
    {
        using var folder = new TempFolder();
        string first = folder.Write("a.jsonl", "{\"n\":1}\n");
        string second = folder.Write("b.json", "[\n{\"n\":2},\n\n{\"n\":\"x\"}\n]");
        var rows = Dyn.ReadRows(first).Concat(Dyn.ReadRows(second));
        Action[] uses =
        [
            () => _ = rows.Filter("n > 0").ToList(),
            () => _ = rows.Skip(1).Take(5).Map("n * 2").ToList(),
            () => _ = rows.Summarize("{total: Sum(n)}"),
        ];
        foreach (var use in uses)
        {
            string message = Should.Throw<DynTypeException>(use).Message;
            message.ShouldStartWith($"{second}, line 4: ");
            message.ShouldNotContain("At [");
        }

        Should.Throw<DynTypeException>(uses[0]).Path.ShouldBe("[2]");
    }

    [TestCase("\n")]
    [TestCase("\r\n")]
    [TestCase("\r")]
    public void A_large_file_gives_the_rows_errors_and_lines_that_a_pipe_gives(string lineEnd)
    {
        string Line(int n) =>
            n switch
            {
                20_000 => "{\"id\":}",
                30_000 => $"{{\"id\":0,\"long\":\"{new string('x', 300_000)}\"}}",
                40_000 => "// a comment",
                50_000 => "\uFEFF{\"id\":0}",
                79_000 => "{\"id\":\"text\"}",
                _ when n % 999 == 0 => "",
                _ => $"{{\"id\":{n},\"name\":\"é{n}\",\"tags\":[1,2]}}",
            };
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join(lineEnd, Enumerable.Range(1, 80_000).Select(Line)));
        bytes[Array.IndexOf(bytes, (byte)0xC3, bytes.Length * 3 / 4)] = 0xFF;
        List<string> Events(Stream stream)
        {
            var events = new List<string>();
            var options = new ReadOptions { OnBadRow = error => events.Add(error.Message) };
            events.AddRange(Dyn.ReadRows(stream, options).Select(row => row.ToJson()).ToList());
            return events;
        }

        var expected = Events(new Pipe(bytes));
        expected.Count.ShouldBe(80_000 - 80 - 1);
        expected[0].ShouldStartWith("Line 20000, column 7");
        Events(new MemoryStream(bytes)).SequenceEqual(expected).ShouldBeTrue();

        var lenient = Dyn.ReadRows(new MemoryStream(bytes), new ReadOptions { OnBadRow = _ => { } });
        Should.Throw<DynTypeException>(() => lenient.Sum("id")).Message.ShouldStartWith("Line 79000: ");
    }

    private static IEnumerable<Dyn> Read(string text) => Dyn.ReadRows(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string Outcome(IEnumerable<Dyn> rows)
    {
        try
        {
            return rows.ToDyn().ToJson();
        }
        catch (DynException e)
        {
            return e.Message;
        }
    }

    private sealed class Pipe(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }
}
