using System.Globalization;
using System.Text;
using System.Text.Json;

namespace DynFunc.Formats.Tests;

/// <summary>The public suites; docs/formats.md says where each comes from, and lists the misses.</summary>
public class SuiteTests
{
    private static readonly YamlFormat s_documents = new() { AlwaysList = true };

    [Test]
    public void Valid_YAML_gives_its_JSON_once_local_tags_are_taken_off()
    {
        var valid = Cases("yaml").Where(test => test.Has("docs")).ToList();
        var misses = valid.Where(test => !Gives(test, Untagged)).ToList();
        var tagged = valid.Except(misses).Where(test => !Gives(test, value => value));
        valid.Count.ShouldBe(279);
        Ids(misses).ShouldBe("4MUZ/02 JEF9/02 L24T/01 VJP3/01");
        Ids(tagged).ShouldBe("5TYM 6CK3 6WLZ 7FWL 9WXW CUP7 M5C3 Z67P");
    }

    [Test]
    public void Invalid_YAML_is_refused()
    {
        var invalid = Cases("yaml").Where(test => test.Has("fail")).ToList();
        invalid.Count.ShouldBe(94);
        Ids(invalid.Where(test => Accepts(s_documents, Encoding.UTF8.GetBytes(test.Text("yaml")))))
            .ShouldBe("DK95/01 MUS6/00 Y79Y/000 Y79Y/003 Y79Y/004 Y79Y/005");
    }

    [Test]
    public void Valid_YAML_streams_as_it_loads_and_is_written_back_with_its_value()
    {
        var readable = Cases("yaml").Where(test => test.Has("docs") && Gives(test, Untagged)).ToList();
        readable.Count.ShouldBeGreaterThan(272);
        foreach (string text in readable.Select(test => test.Text("yaml")))
        {
            var documents = s_documents.Read(text);
            s_documents.Read(s_documents.Write(documents)).ToJson().ShouldBe(documents.ToJson(), text);
            Filled(Should.NotThrow(() => s_documents.Rows(text), text)).ShouldBe(Filled(documents), text);
        }

        static IEnumerable<string> Filled(Dyn list) =>
            list.Items.Select(item => item.ToJson()).Where(json => json is not "null");
    }

    [Test]
    public void Valid_TOML_gives_its_values_and_is_written_back_with_them()
    {
        var valid = Toml11().Where(test => test.Has("expected")).ToList();
        valid.Count.ShouldBe(220);
        foreach (var test in valid)
        {
            var value = Should.NotThrow(() => Toml.Read(BytesOf(test)), test.Text("name"));
            Matches(value, test.GetProperty("expected")).ShouldBeTrue(test.Text("name"));
            Matches(Toml.Read(Toml.Write(value)), test.GetProperty("expected")).ShouldBeTrue(Toml.Write(value));
        }
    }

    [Test]
    public void Invalid_TOML_is_refused()
    {
        var invalid = Toml11().Where(test => test.Has("fail")).ToList();
        invalid.Count.ShouldBe(492);
        invalid.Where(test => Accepts(Toml, BytesOf(test))).Select(test => test.Text("name")).ShouldBeEmpty();
    }

    [Test]
    public void CSV_gives_its_JSON_but_for_the_pair_that_is_wrong_upstream()
    {
        string[] files = Directory.GetFiles(Repository.Suite("csv"), "*.csv");
        files.Length.ShouldBe(12);
        files
            .Where(file =>
                !SameJson(
                    DynFile.Load(file, new() { Format = new CsvFormat { AllText = true } }).ToJson(),
                    File.ReadAllText(Path.ChangeExtension(file, "json"))
                )
            )
            .Select(Path.GetFileName)
            .ShouldBe(["location_coordinates.csv"]);
    }

    private static string Ids(IEnumerable<JsonElement> tests) =>
        string.Join(' ', tests.Select(test => test.Text("id")));

    private static bool Accepts(DynFormat format, byte[] bytes)
    {
        try
        {
            return format.Read(bytes).Exists;
        }
        catch (DynSyntaxException)
        {
            return false;
        }
    }

    private static bool Gives(JsonElement test, Func<Dyn, Dyn> view) =>
        Accepts(s_documents, Encoding.UTF8.GetBytes(test.Text("yaml")))
        && SameJson(view(s_documents.Read(test.Text("yaml"))).ToJson(), test.GetProperty("docs").GetRawText());

    private static Dyn Untagged(Dyn value) =>
        value.Kind switch
        {
            DynKind.List => Dyn.From(value.Items.Select(Untagged).ToList()),
            DynKind.Map when value.Entries is [{ Key: ['!', >= 'a', ..] } tag] => Untagged(tag.Value),
            DynKind.Map => Dyn.From(value.Entries.ToDictionary(entry => entry.Key, entry => Untagged(entry.Value))),
            _ => value,
        };

    private static IEnumerable<JsonElement> Toml11() =>
        Cases("toml").Where(test => test.GetProperty("versions").GetRawText().Contains("1.1"));

    private static byte[] BytesOf(JsonElement test) =>
        test.Has("toml")
            ? Encoding.UTF8.GetBytes(test.Text("toml"))
            : Convert.FromBase64String(test.Text("toml_base64"));

    private static bool Matches(Dyn value, JsonElement expected)
    {
        if (expected.ValueKind == JsonValueKind.Array)
            return value.Kind == DynKind.List
                && value.Count == expected.GetArrayLength()
                && value.Items.Zip(expected.EnumerateArray(), Matches).All(same => same);
        if (expected.TryGetProperty("type", out var type) && type.ValueKind == JsonValueKind.String)
            return IsScalar(value, type.GetString(), expected.Text("value"));
        return value.Kind == DynKind.Map
            && value.Count == expected.GetPropertyCount()
            && expected.EnumerateObject().All(member => Matches(value[member.Name], member.Value));
    }

    private static bool IsScalar(Dyn value, string type, string text) =>
        (type, value.Kind) switch
        {
            ("string", DynKind.String) => !FormatContext.IsBare(value) && value.ToString() == text,
            ("bool", DynKind.Boolean) => value.ToString() == text,
            ("integer", DynKind.Number) => value.As<long>() == long.Parse(text, CultureInfo.InvariantCulture),
            ("float", DynKind.Number) => value.As<double>().Equals(DoubleOf(text)),
            (['d' or 't', ..], DynKind.String) => FormatContext.IsBare(value)
                && TimeOf(value.ToString()) == TimeOf(text),
            _ => false,
        };

    private static double DoubleOf(string text) =>
        double.Parse(text.Replace("inf", "Infinity"), CultureInfo.InvariantCulture);

    /// <summary>To the millisecond, which is all that the suite asks for.</summary>
    private static long TimeOf(string text) =>
        DateTimeOffset
            .Parse(
                (text[2] == ':' ? "2000-01-01T" : "") + text.ToUpperInvariant(),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal
            )
            .ToUnixTimeMilliseconds();
}
