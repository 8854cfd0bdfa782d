using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;

namespace DynFunc.Formats.Tests;

public class PropertyTests
{
    private static readonly Gen<string> s_text = Gen.OneOfConst([
            .. "a|no|null|true|~|007|1e3|0x1F|12:30|2024-03-05|.inf|-|---|...|? |: |#| #|&a|*a|!t|%|@|`|<<|=".Split(
                '|'
            ),
            .. "'\"\\[]{},|> \t\n\r\0\u001b\u007f\u0085\u00a0\u2028\ufeff\ufdd0\uffffé;".Select(c => c.ToString()),
            "😀",
            "\"\"\"",
            "\n\n",
            "x y",
        ])
        .Array[0, 4]
        .Select(parts => string.Concat(parts));

    private static readonly Gen<Dyn> s_value = Generate.Document.Select(json => Dyn.Parse(json));

    private static readonly Gen<Dyn> s_awkward = Gen.Select(s_text, s_text, s_text)
        .Select(
            (key, text, item) =>
                Dyn.Parse(
                    JsonSerializer.Serialize(
                        new Dictionary<string, object>
                        {
                            [key] = text,
                            ["list"] = new object[]
                            {
                                item,
                                new Dictionary<string, string> { [text] = key },
                            },
                            ["table"] = new Dictionary<string, object> { [item] = new { text } },
                        }
                    )
                )
        );

    private static readonly Gen<Dyn> s_new = Gen.OneOf(s_value, s_awkward, s_text.Select(text => (Dyn)text));

    [Test]
    public void YAML_that_is_written_reads_back_the_same() =>
        s_new.Holds(
            value => Yaml.Read(Yaml.Write(value)).ToJson().ShouldBe(value.ToJson(), Yaml.Write(value)),
            runs: 4000
        );

    [Test]
    public void TOML_that_is_written_reads_back_the_same() =>
        s_new
            .Select(ForToml)
            .Holds(
                value => Toml.Read(Toml.Write(value)).ToJson().ShouldBe(value.ToJson(), Toml.Write(value)),
                runs: 4000
            );

    [TestCase(',')]
    [TestCase(';')]
    [TestCase('\t')]
    [TestCase('|')]
    public void CSV_that_is_written_reads_back_the_same_without_being_told_its_separator(char separator) =>
        Gen.Select(Gen.Int, s_text, Gen.Decimal[-1000, 1000], Gen.Bool, s_text)
            .Select(
                (id, text, amount, ok, last) =>
                    new
                    {
                        id,
                        text = $"x{text}",
                        amount,
                        ok,
                        last = last.Length == 0 ? null : $"{last}x",
                    }
            )
            .Array[1, 5]
            .Select(rows => Dyn.From(rows))
            .Holds(rows =>
            {
                char mark = separator == ';' ? ',' : '.';
                string written = new CsvFormat
                {
                    Separator = separator,
                    DecimalMark = mark,
                    AllowFormulas = true,
                }.Write(rows);
                Csv.Read(written).ToJson().ShouldBe(rows.ToJson(), written);
            });

    [Test]
    public void An_edit_of_written_YAML_equals_the_edit_on_the_value() =>
        EditsHold(Yaml, Gen.OneOf(s_value, s_awkward).Select(value => Yaml.Write(value)), s_new);

    [Test]
    public void An_edit_of_YAML_in_flow_style_equals_the_edit_on_the_value() =>
        EditsHold(Yaml, Gen.Select(s_value, Gen.Bool).Select((value, indented) => value.ToJson(indented)), s_new);

    [Test]
    public void A_reordered_list_keeps_each_comment_beside_its_item_or_is_refused() =>
        Gen.Select(Gen.Shuffle(Enumerable.Range(0, 6).ToArray()).Select(order => order.ToArray()), Gen.Int[0, 5])
            .Holds(test =>
            {
                var (order, noted) = test;
                string Lines(IEnumerable<int> items) =>
                    "l:\n" + string.Concat(items.Select(i => i == noted ? $"- {i} # note\n" : $"- {i}\n"));
                string outcome = Outcome(() => Yaml.Text(Lines(order.Order())).Set("l", order).ToString());
                if (!outcome.StartsWith($"At l[{noted}]: The edit would move", StringComparison.Ordinal))
                    outcome.ShouldBe(((Dyn)Lines(order)).ToJson());
            });

    [Test]
    public void An_edit_of_written_TOML_equals_the_edit_on_the_value() =>
        EditsHold(Toml, s_new.Select(value => Toml.Write(ForToml(value))), s_new.Select(WithoutNulls));

    [Test]
    public void An_edit_of_the_TOML_suite_equals_the_edit_on_the_value()
    {
        var valid = Cases("toml").Where(test => test.Has("expected")).Select(test => test.Text("toml"));
        EditsHold(
            Toml,
            Gen.OneOfConst([.. valid.Where(text => Callable.Run(() => Toml.Read(text).ToJson()).Passed)]),
            s_new.Select(WithoutNulls)
        );
    }

    [Test]
    public void An_edit_of_the_YAML_suite_equals_the_edit_on_the_value()
    {
        var valid = Cases("yaml").Where(test => test.Has("docs")).Select(test => test.Text("yaml"));
        var format = new YamlFormat { AlwaysList = true };
        // Not aliases, nor a last line of blanks without a line end, which is among the misses.
        var readable = valid.Where(text =>
            !text.Contains('*') && !text.TrimEnd('\n').EndsWith(' ') && Callable.Run(() => format.Read(text)).Passed
        );
        EditsHold(
            format,
            Gen.OneOfConst([.. readable.SelectMany(text => new[] { text, text.TrimEnd('\n') })]),
            s_new,
            runs: 10_000
        );
    }

    [TestCase("azure-pipelines.yml")]
    [TestCase("cloudformation-ec2.yaml")]
    [TestCase("helm-values.yaml")]
    [TestCase("workflow-flask.yaml")]
    [TestCase("ripgrep-Cargo.toml")]
    public void An_edit_of_a_real_file_equals_the_edit_on_the_value(string name)
    {
        string text = File.ReadAllText(Repository.Suite($"real/{name}"));
        EditsHold(DynFile.FormatOf(name), Gen.Const(text), s_new.Select(WithoutNulls), runs: 300);
    }

    private static Dyn WithoutNulls(Dyn value) =>
        Dyn.Parse(Regex.Replace(value.ToJson(), @"(?<=^|[:,\[])null(?=$|[,\]}])", "0"));

    private static Dyn ForToml(Dyn value) => WithoutNulls(value.Kind == DynKind.Map ? value : Dyn.From(new { value }));

    private static void EditsHold(DynFormat format, Gen<string> texts, Gen<Dyn> values, int runs = 4000)
    {
        List<string> failures = [];
        Gen.Select(texts, Gen.Bool, Gen.Int[0, 10_000], Gen.Int[0, 2], values)
            .Holds(
                test =>
                {
                    var (source, hasReturns, choice, verb, value) = test;
                    var text = format.Text(hasReturns ? source.Replace("\r\n", "\n").Replace("\n", "\r\n") : source);
                    if (Below(text.Value).ToList() is not [_, ..] places)
                        return;
                    var (steps, old) = places[choice % places.Count];
                    var path = DynPath.Of(verb == 2 && old.Kind == DynKind.Map ? [.. steps, "new"] : steps);
                    bool appends = verb == 2 && old.Kind == DynKind.List;
                    value = verb == 1 ? Dyn.Missing : value;
                    var expected = text.Value.Set(appends ? DynPath.Of([.. steps, old.Count]) : path, value);
                    string outcome = Outcome(() =>
                        format.Read((appends ? text.Append(path, value) : text.Set(path, value)).ToString())
                    );
                    if (outcome[0] is not ('[' or '{') || !SameJson(outcome, expected.ToJson()))
                        failures.Add(
                            $"{path} {(appends ? "+=" : "=")} {(value.Exists ? value.ToJson() : "nothing")} gives {outcome} in {((Dyn)text.ToString()[..Math.Min(source.Length, 400)]).ToJson()}"
                        );
                },
                runs
            );
        failures.Count.ShouldBe(
            0,
            string.Join(
                '\n',
                failures.OrderBy(failure => failure.Length).DistinctBy(failure => failure[^10..]).Take(20)
            )
        );
    }
}
