using System.Text;
using System.Text.Json;

namespace DynFunc.Formats.Tests;

/// <summary>Values from and to text, in any format.</summary>
internal static class Texts
{
    public static readonly DynFormat Yaml = new YamlFormat();
    public static readonly DynFormat Toml = new TomlFormat();
    public static readonly DynFormat Xml = new XmlFormat();
    public static readonly DynFormat Csv = new CsvFormat { OnNotice = _ => { } };

    public static Dyn Read(this DynFormat format, string text) => Dyn.Parse(text, new() { Format = format });

    public static Dyn Read(this DynFormat format, byte[] bytes) =>
        Dyn.Load(new MemoryStream(bytes), new() { Format = format });

    public static DynText Text(this DynFormat format, string text) => DynText.Parse(text, new() { Format = format });

    public static Dyn Rows(this DynFormat format, string text, Action<DynException> onBadRow = null) =>
        Dyn.From(Dyn.ReadRows(StreamOf(text), new() { Format = format, OnBadRow = onBadRow }).ToList());

    public static string Write(this DynFormat format, Dyn value) =>
        Written(stream => value.Save(stream, new WriteOptions { Format = format }));

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The JSON of a result, or else the message of its error.</summary>
    public static string Outcome(Func<Dyn> call)
    {
        try
        {
            return call().ToJson();
        }
        catch (DynException e)
        {
            return e.Message;
        }
    }

    public static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    /// <summary>Every value below another, with its keys and indexes.</summary>
    public static IEnumerable<(object[] Steps, Dyn Value)> Below(Dyn value)
    {
        var members = value.Kind switch
        {
            DynKind.Map => value.Entries.Select(entry => (Step: (object)entry.Key, entry.Value)),
            DynKind.List => value.Items.Select((item, index) => (Step: (object)index, Value: item)),
            _ => [],
        };
        return members.SelectMany(member =>
            Below(member.Value)
                .Select(inner => ((object[])[member.Step, .. inner.Steps], inner.Value))
                .Prepend(([member.Step], member.Value))
        );
    }

    /// <summary>The cases of a public suite that is one JSON Lines file.</summary>
    public static JsonElement[] Cases(string suite) =>
        [.. File.ReadLines(Repository.Suite($"{suite}/cases.jsonl")).Select(line => JsonElement.Parse(line))];

    public static string Text(this JsonElement test, string name) => test.GetProperty(name).GetString();

    public static bool Has(this JsonElement test, string name) => test.TryGetProperty(name, out _);
}
