using System.Text;

namespace DynFunc.Formats.Tests;

public class TomlTests
{
    [TestCase("z = 1.50\na = [1_000, 0xFFFFFFFFFFFFFFFF, +5, 1e3]", "{'z':1.50,'a':[1000,18446744073709551615,5,1e3]}")]
    [TestCase("a = 1979-05-27 07:32:00.123456789Z\nb = 07:32", "{'a':'1979-05-27 07:32:00.123456789Z','b':'07:32'}")]
    [TestCase("[[a]]\n[[a.b]]\n[[a]]\nb = [1]", "{'a':[{'b':[{}]},{'b':[1]}]}")]
    [TestCase("\uFEFFa = {\r\n b = 1,\r\n}", "{'a':{'b':1}}")]
    [TestCase("a = \"\"\"\r\nx\r\ny\\r\\n\"\"\"", "{'a':'x\\ny\\r\\n'}")]
    [TestCase("", "{}")]
    public void Text_gives_its_value(string text, string expected) => Toml.Read(text).ShouldBeJson(expected);

    [TestCase(
        "a = 1\na = 'hunter2'",
        "Line 2, column 1: Expected each key once, found a duplicate key a. It first stands on line 1."
    )]
    [TestCase(
        "[t]\n[u]\n[t]",
        "Line 3, column 1: Expected each key once, found a duplicate key t. It first stands on line 1."
    )]
    [TestCase(
        "a = hunter2",
        "Line 1, column 5: Expected a value, found something else. Text needs quotes, and TOML has no null."
    )]
    [TestCase(
        "a = \"hunter2\nb = 1",
        "Line 1, column 13: Expected a closing quote, found a quote that is never closed."
    )]
    [TestCase(
        "a = \"C:\\hunter2\"",
        "Line 1, column 9: Expected an escape of TOML, found another. Put text with backslashes in single quotes."
    )]
    [TestCase(
        "a = [1, 2\nb = 1",
        "Line 2, column 1: Expected ',' or ']', found something else. A [ before this may not be closed."
    )]
    [TestCase(
        "a: 'hunter2'",
        "Line 1, column 2: Expected '=' after the key, found something else. A key with spaces or signs in it needs quotes."
    )]
    [TestCase(
        "a = \"\\u00",
        "Line 1, column 10: Expected an escape of TOML, found another. Put text with backslashes in single quotes."
    )]
    [TestCase("a = 1\rb = 2", "Line 1, column 6: Expected LF or CRLF as a line end, found CR alone.")]
    [TestCase(
        "a =\u00a01",
        "Line 1, column 4: Expected a value, found something else. This line or the one above has a no-break space where a space should be."
    )]
    [TestCase(
        "```toml\na = 1",
        "Line 1, column 1: Expected a key, a value or a [header], found something else. Remove the Markdown fence."
    )]
    [TestCase("a = 007", "Line 1, column 5: Expected a number, found a leading zero. Text needs quotes.")]
    [TestCase(
        "a = 1.2.3",
        "Line 1, column 8: Expected the end of the value or line, found more text. Text needs quotes."
    )]
    [TestCase("a = 2024-13-01", "Line 1, column 5: Expected a date or time as in RFC 3339, found a malformed one.")]
    [TestCase("a = 9223372036854775808", "Line 1, column 5: Expected a number that fits in 64 bits, found another.")]
    [TestCase("[t\na = 1", "Line 1, column 3: Expected the closing bracket of the header, found something else.")]
    public void An_error_has_its_place_and_cause_and_no_value(string text, string message) =>
        Fails<DynSyntaxException>(() => Toml.Read(text), message);

    [Test]
    public void UTF_16_is_read_only_when_it_is_named()
    {
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("a = 'é'")];
        Fails<DynSyntaxException>(() => Toml.Read(bytes)).Found.ShouldBe("utf-16");
        Dyn.Load(new MemoryStream(bytes), new() { Format = Toml, Encoding = Encoding.Unicode })
            .ShouldBeJson("{'a':'é'}");
    }

    [TestCase(
        "{'a':1,'t':{'x y':'é'},'l':[{'n':1},{'n':2}]}",
        "a = 1\n\n[t]\n\"x y\" = \"é\"\n\n[[l]]\nn = 1\n\n[[l]]\nn = 2\n"
    )]
    [TestCase("{'t':{'x':1},'a':[1,{'b':2}]}", "t.x = 1\na = [1, { b = 2 }]\n")]
    [TestCase("{'a':'2024-03-05'}", "a = \"2024-03-05\"\n")]
    public void A_value_is_written_with_its_keys_in_order(string json, string expected) =>
        Toml.Write(J(json)).ShouldBe(expected);

    [Test]
    public void Dates_are_written_bare()
    {
        const string Text = "a = 1979-05-27T07:32:00.123456789-07:00\nb = [07:32:00]\n";
        Toml.Write(Toml.Read(Text).Set("c", new DateOnly(2024, 3, 5))).ShouldBe(Text + "c = 2024-03-05\n");
    }

    [TestCase("{'a':{'b':[1,null]}}", "At a.b[1]: TOML cannot hold null. Remove it, or give it a value.")]
    [TestCase("{'a':9223372036854775808}", "At a: TOML cannot hold an integer of more than 64 bits. Make it text.")]
    [TestCase("[1]", "A TOML document is a map. Put other values, and rows, under a key.")]
    public void What_TOML_cannot_hold_is_an_error_with_its_path(string json, string message) =>
        Fails<DynTypeException>(() => Toml.Write(J(json)), message);

    [TestCase("1e999")]
    [TestCase("-0")]
    [TestCase("1E+2")]
    [TestCase("0.1234567890123456789012345678901234567890")]
    public void A_number_that_is_written_is_read_back(string number) =>
        Toml.Read(Toml.Write(J($"{{'a':{number}}}")))["a"].ShouldBeJson(number);

    [Test]
    public void Nulls_can_be_left_out() =>
        new TomlFormat { OmitNulls = true }
            .Write(J("{'a':null,'t':{'b':null,'c':1}}"))
            .ShouldBe("[t]\nc = 1\n");
}
