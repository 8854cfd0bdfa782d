using System.Text;

namespace DynFunc.Tests;

public class RowTests
{
    [TestCase("{'a':1}\n\n  \r\n{'a':2}\r{'a':3}", "[{'a':1},{'a':2},{'a':3}]")]
    [TestCase("// rows\n1\n'x'\nnull\n", "[1,'x',null]")]
    [TestCase("[1,2]\n[3]\n", "[[1,2],[3]]")]
    [TestCase("[1,2]\n", "[1,2]")]
    [TestCase("/* a */ [\n{'a':'],\\''}, // b ]\n[1,[2]] /* , */,\n] // c", "[{'a':'],\\''},[1,[2]]]")]
    [TestCase("[[1,2]\n,[3]]", "[[1,2],[3]]")]
    [TestCase("{'a':1}\n\uFEFF{'a':2}\n", "[{'a':1},{'a':2}]")]
    [TestCase("[]", "[]")]
    [TestCase("", "[]")]
    public async Task Lines_and_arrays_stream_however_the_bytes_arrive(string text, string expected)
    {
        Dyn.From(Dyn.ReadRows(new MemoryStream(Bytes(text)))).ShouldBeJson(expected);
        Dyn.From(Dyn.ReadRows(new Trickle(Bytes(text)))).ShouldBeJson(expected);
        Dyn.From(await Dyn.ReadRowsAsync(new Trickle(Bytes(text))).ToListAsync()).ShouldBeJson(expected);
    }

    [TestCase("{'a':1}\r\n\r\n{'a':}\r\n{'a':2}")]
    [TestCase("[{'a':1},\n\n{'a':},\n{'a':2}]")]
    public void A_bad_row_is_an_error_with_its_line_or_goes_to_the_callback(string text)
    {
        Fails<DynSyntaxException>(
            () => Dyn.ReadRows(new Trickle(Bytes(text))).ToList(),
            "Line 3, column 6: Expected a value, found '}'."
        );
        var errors = new List<DynException>();
        Dyn.From(Dyn.ReadRows(new MemoryStream(Bytes(text)), new ReadOptions { OnBadRow = errors.Add }))
            .ShouldBeJson("[{'a':1},{'a':2}]");
        errors.ShouldHaveSingleItem().ShouldBeOfType<DynSyntaxException>().Line.ShouldBe(3);
    }

    [TestCase("[\n1,\n2", "The array is cut short.")]
    [TestCase("[\n1,,2]", "Expected a value, found ','.")]
    [TestCase("[\n1]\nx", "Expected the end of the input after the array")]
    [TestCase("{\n'a':1\n}", "one indented document")]
    public void A_broken_layout_is_named(string text, string cause) =>
        Fails<DynSyntaxException>(() => Dyn.ReadRows(new MemoryStream(Bytes(text))).ToList())
            .Message.ShouldContain(cause);

    [Test]
    public void Filter_and_Map_are_lazy()
    {
        var stream = new MemoryStream(Bytes(string.Concat(Enumerable.Range(0, 200_000).Select(n => $"{{'n':{n}}}\n"))));
        Dyn.From(
                Dyn.ReadRows(stream)
                    .Filter("n % @0 == 1", 2)
                    .Filter(row => row["n"] > 1)
                    .Map("n")
                    .Map(n => n * 10)
                    .Take(2)
            )
            .ShouldBeJson("[30,50]");
        stream.Position.ShouldBeLessThan(stream.Length / 10);
    }

    [Test]
    public async Task Async_reading_filters_maps_and_is_cancellable()
    {
        using var cancel = new CancellationTokenSource();
        var seen = new List<string>();
        await Should.ThrowAsync<OperationCanceledException>(async () =>
        {
            await foreach (
                var row in Dyn.ReadRowsAsync(new MemoryStream(Bytes("1\n2\n3\n4\n")), null, cancel.Token)
                    .Filter("it > 1")
                    .Filter(n => n > 2)
                    .Map("it * 2")
                    .Map(n => n + 1)
            )
            {
                seen.Add(row.ToString());
                await cancel.CancelAsync();
            }
        });
        seen.ShouldBe(["7"]);
    }

    [Test]
    public async Task A_file_can_be_rewritten_from_its_own_rows()
    {
        using var folder = new TempFolder();
        string file = folder.Write("a.jsonl", "[4.10]\n");
        Dyn.WriteRows(file, Dyn.ReadRows(file).Map("new(it[0] as fee)")).ShouldBe(1);
        File.ReadAllText(file).ShouldBe(Q("{'fee':4.10}\n"));
        Dyn.WriteRows(folder["b.json"], J("[{'a':1},{'a':2}]"), RowFormat.Array);
        File.ReadAllText(folder["b.json"]).ShouldBe(Q("[\n{'a':1},\n{'a':2}\n]\n"));
        (await Dyn.ReadRowsAsync(folder["b.json"]).CountAsync()).ShouldBe(2);
    }

    [Test]
    public void A_row_that_cannot_be_written_leaves_no_part_of_itself()
    {
        var stream = new MemoryStream();
        Fails<DynTypeException>(() => Dyn.WriteRows(stream, new[] { new { a = 1d }, new { a = double.NaN } }))
            .Path.ShouldBe("[1].a");
        stream.ToArray().ShouldBe(Bytes("{'a':1}\n"));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(Q(text));
}
