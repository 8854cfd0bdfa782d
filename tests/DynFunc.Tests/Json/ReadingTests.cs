using System.Text;

namespace DynFunc.Tests;

public class ReadingTests
{
    [Test]
    public void Every_Unicode_encoding_is_read_with_or_without_its_mark(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name,
        [Values] bool marked
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Q("{'city':'Łódź 😀'}\r\n"))];
        Dyn.Parse(bytes).ShouldBeJson("{'city':'Łódź 😀'}");
        Dyn.ReadRows(new Trickle(bytes)).Single().ShouldBeJson("{'city':'Łódź 😀'}");
    }

    [TestCase("// note\r{'a':/* here */[1,2,],}", "{'a':[1,2]}")]
    [TestCase("\uFEFF{'a':1,'b':2,'a':3} // end", "{'a':3,'b':2}")]
    [TestCase("{'\\u0061':1,'a':2}", "{'a':2}")]
    [TestCase("['\\ud800','\\u0000\\/']", "['\\ud800','\\u0000/']")]
    [TestCase("{'a' /* why */ : 1, 'b' // why\n: 2}", "{'a':1,'b':2}")]
    [TestCase("[1 /* a */, // b\u2028c\n2]", "[1,2]")]
    public void What_people_write_is_accepted(string json, string expected) => J(json).ShouldBeJson(expected);

    [TestCase("", 1, 1, "empty input")]
    [TestCase("// only", 1, 8, "only comments")]
    [TestCase("{\n  'a': 1}", 2, 3, "single quotes")]
    [TestCase("[1,\r\n NaN]", 2, 2, "NaN or Infinity")]
    [TestCase("```json\n{}\n```", 1, 1, "a Markdown code fence")]
    [TestCase("{\"é\": True}", 1, 7, "a literal of another language")]
    [TestCase("{\"a\":1\n\"b\":2}", 2, 1, "a string")]
    [TestCase("{\"a\":\"C:\\dir\"}", 1, 9, "an unknown escape")]
    [TestCase("{\"a\":\"two\nlines\"}", 1, 10, "a line break")]
    [TestCase("{\"a\":[1,", 1, 9, "the end of the input")]
    [TestCase("{\"a\":007}", 1, 6, "a malformed number")]
    [TestCase("[1.]", 1, 2, "a malformed number")]
    [TestCase("{a:1}", 1, 2, "unquoted text")]
    [TestCase("{\"a\" 1}", 1, 6, "a number")]
    [TestCase("{}\n{}", 2, 1, "another value")]
    [TestCase("[1,,2]", 1, 4, "','")]
    [TestCase("[1}", 1, 3, "'}'")]
    [TestCase("{“a”:1}", 1, 2, "curly quotes")]
    [TestCase("[1,\u00a02]", 1, 4, "a no-break or other special space")]
    [TestCase("<html>", 1, 1, "markup such as HTML or XML")]
    [TestCase("[1] /* open", 1, 5, "a comment that is never closed")]
    public void A_fault_is_named_with_its_line_and_column(string json, int line, int column, string found)
    {
        var error = Fails<DynSyntaxException>(() => Dyn.Parse(json));
        (error.Line, error.Column, error.Found).ShouldBe((line, column, found));
    }

    [Test]
    public async Task An_error_names_the_file()
    {
        using var folder = new TempFolder();
        string file = folder.Write("a.json", "{\n  \"db\": {\"port\": 'x'}\n}");
        string message =
            $"{file}, line 2, column 18: Expected a value, found single quotes. JSON strings and keys take double quotes.";
        Fails<DynSyntaxException>(() => Dyn.Load(file), message).Path.ShouldBe("db.port");
        (await Should.ThrowAsync<DynSyntaxException>(Dyn.LoadAsync(file))).Message.ShouldBe(message);
        Fails<DynException>(
            () => Dyn.Load(folder["no.json"]),
            $"Cannot read {folder["no.json"]}: the file does not exist."
        );
        Fails<DynException>(() => Dyn.Load(folder.Root), $"Cannot read {folder.Root}: it is a folder.");
    }

    [Test]
    public void A_legacy_code_page_is_an_error_until_it_is_named()
    {
        byte[] bytes = Encoding.Latin1.GetBytes(Q("{'a':'é'}"));
        Fails<DynSyntaxException>(() => Dyn.Parse(bytes))
            .Message.ShouldStartWith("Line 1, column 7: Expected UTF-8 text, found bytes that are not UTF-8.");
        Dyn.Parse(bytes, new ReadOptions { Encoding = Encoding.Latin1 }).ShouldBeJson("{'a':'é'}");
        Fails<DynSyntaxException>(() => Dyn.Parse([0xFF, 0xFE, (byte)'"', 0, 0, 0xD8, (byte)'"', 0]))
            .Found.ShouldBe("bytes that are not utf-16");
    }

    [Test]
    public void A_duplicate_key_is_an_error_by_option() =>
        Fails<DynSyntaxException>(
            () => Dyn.Parse(Q("{'a':{'b':1,\n'b':2}}"), new ReadOptions { RejectDuplicateKeys = true }),
            "Line 2, column 1: Expected each key once, found a duplicate key a.b. It first stands on line 1."
        );

    [Test]
    public async Task A_stream_is_read_to_its_end_and_left_open()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Dyn.Range(1, 5000).ToJson());
        using var stream = new Trickle(bytes);
        (Dyn.Load(stream).Count, stream.CanRead).ShouldBe((5000, true));
        (await Dyn.LoadAsync(new Trickle(bytes))).Count.ShouldBe(5000);
    }

    [Test]
    public void Wide_maps_and_ragged_rows_keep_every_key([Values(30, 100, 2000)] int width)
    {
        var random = new Random(width);
        string Row(int percent) =>
            $"{{{string.Join(",", Enumerable.Range(0, width).Where(_ => random.Next(100) < percent).Select(n => $"'k{n}':{n}"))}}}";
        string json = $"[{string.Join(",", ((int[])[100, 100, 99, 50, 0, 100]).Select(Row))}]";
        J(json).ShouldBeJson(json);
        J(json).Get($"[-1].k{width - 1}").ShouldBeJson($"{width - 1}");
        J(Row(100).Replace("}", ",'k0':-1}")).ShouldBeJson(Row(100).Replace("'k0':0", "'k0':-1"));
    }

    [Test]
    public void Generated_documents_read_as_System_Text_Json_reads_them() =>
        Generate.Document.Holds(json => Dyn.Parse(json).ShouldMatchJson(json), runs: 3000);
}

/// <summary>A stream that cannot seek and gives one byte at a time, so that every token is cut somewhere.</summary>
internal sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
}
