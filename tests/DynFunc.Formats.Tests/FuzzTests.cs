using System.Text;

namespace DynFunc.Formats.Tests;

[Category("Fuzz")]
public class FuzzTests
{
    private const int QuickRuns = 3000;

    private static readonly string[] s_paths = ["a", "a.b[1]", "a.b[0].c", "*", "**.c", "a.x.y", "[0]", "new"];

    [Test]
    public void YAML_its_writer_its_rows_and_its_editor() =>
        Fuzzer.Run(
            [
                "# c\na:\n  b:\n  - c: 1.50 # d\n  - 'x'\n  t: |\n    one\n    two\nn: [true, {c: ~}, \"\\u00e9\"]\n",
                "%YAML 1.2\n---\nd: &d {c: 0x1F}\na:\n  <<: *d\n  ? k\n  : !Ref >-\n    v\n...\n---\n- !!str 1\n",
                "- a\r\n- - b: c\r\n",
            ],
            [
                "- ",
                ": ",
                "\n  ",
                "\n---\n",
                "\n...\n",
                "&d ",
                "*d",
                "<<: ",
                "!t ",
                "!!int ",
                "|+",
                ">2",
                "? ",
                "{{ ",
                "\\U",
                "\u0085",
                "1e999",
            ],
            text =>
            {
                _ = Outcome(() => Yaml.Rows(text));
                WritesAndEdits(Yaml, text);
            },
            QuickRuns
        );

    [Test]
    public void TOML_its_writer_and_its_editor() =>
        Fuzzer.Run(
            [
                "# c\nn = 1_000\n[a]\nb = [{ c = 1.5 }, 'x'] # d\nx.z = \"\\u00e9\"\n",
                "[[a.b]]\nc = 1979-05-27T07:32:00.123456789Z\n[[a.b]]\n'k' = \"\"\"\nx\"\"\"\r\nh = 0xFF\n",
            ],
            [
                "\n[a]\n",
                "\n[[a.b]]\n",
                " = ",
                "\nk = 1\n",
                ".c",
                "'''",
                "inf",
                "07:32",
                "\\x",
                "\\U",
                "1e999",
                "{}",
                "[]",
            ],
            text => WritesAndEdits(Toml, text),
            QuickRuns
        );

    [Test]
    public void CSV_loads_as_it_streams() =>
        Fuzzer.Run(
            [
                "a,b,c\n1,\"x,\"\"y\"\"\nz\",true\n007,,false\n",
                "sep=;\r\nTitle\r\n\r\na;b\r\n1,5;1.234\r\n",
                "a\tb\n\"x\t+1\n",
            ],
            ["\"", "\"\"", ",,", ";", "\t", "\n\n", "sep=", "1e999", ", ", "=x"],
            text =>
            {
                // With the mark, no NUL makes it pass for UTF-16.
                byte[] bytes = Encoding.UTF8.GetBytes('\uFEFF' + text);
                Outcome(() => Dyn.From(Dyn.ReadRows(new Trickle(bytes), new() { Format = Csv }).ToList()))
                    .ShouldBe(Outcome(() => Csv.Read(bytes)));
                string written = Csv.Write(Csv.Read(bytes));

                // A lone column named sep=; cannot be told from Excel's hint.
                if (!written.TrimStart('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                    Should.NotThrow(() => Csv.Read(written), written);
            },
            QuickRuns
        );

    [Test]
    public void XML() =>
        Fuzzer.Run(
            [
                "<?xml version='1.0' encoding='latin1'?><a b='1'>x<c/><c>&amp;&#233;</c><![CDATA[y]]><!-- d --></a>",
                "<!DOCTYPE a [<!ENTITY e 'x'>]><p:a xmlns:p='u' xmlns='v'><?pi x?><b p:c='' xml:space='preserve'> </b></p:a>",
                "<a xmlns:j='http://james.newtonking.com/projects/json'><b j:Array='true' j:id='1'>x</b></a>",
            ],
            ["<c/>", "<c>x</c>", " d='1'", "&e;", "&#0;", "<!--x-->", "<?x?>", " xmlns=''", "p:", "text"],
            text => Xml.Read(Encoding.UTF8.GetBytes(text)).ToJson().ShouldStartWith("{"),
            QuickRuns
        );

    // System.Text.Json cannot compare the exponents that the mutations reach.
    private static IEnumerable<string> InKeyOrder(Dyn value) =>
        Below(value)
            .Select(found =>
                $"{DynPath.Of(found.Steps)} {(found.Value.Kind is DynKind.List or DynKind.Map ? found.Value.Kind : found.Value.ToJson())}"
            )
            .Order(StringComparer.Ordinal);

    /// <summary>An edit may be refused, but never gives another value.</summary>
    private static void WritesAndEdits(DynFormat format, string source)
    {
        var text = format.Text(source);
        string written = format.Write(text.Value);
        Should.NotThrow(() => format.Write(format.Read(written)), written).ShouldBe(written);
        string path = s_paths[source.Length % s_paths.Length];
        foreach (var value in (Dyn[])[Dyn.Missing, "x", J("{'v':['a\\nb']}")])
        {
            string edited = Outcome(() => format.Read(text.Set(path, value).ToString()));
            if (edited[0] is '{' or '[')
                InKeyOrder(Dyn.Parse(edited)).ShouldBe(InKeyOrder(text.Value.Set(path, value)));
        }
    }
}
