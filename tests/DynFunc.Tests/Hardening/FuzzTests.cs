using System.Text;

namespace DynFunc.Tests;

[Category("Fuzz")]
public class FuzzTests
{
    private static readonly Dyn s_value = J(
        "{'a':{'b':[1,2.5,{'c':null}],'x.y':'t'},'n':7,'name':' Iris😀','big':1e999,'tags':['a','b'],'items':[{'p':1,'ok':true},{'p':'2'},{}]}"
    );

    private static readonly string[] s_documents =
    [
        Q("{\n  // c\n  'a': {'b': [1, -2.5e3, {'c': null},], 'x.y': 't\\u00e9\\n'}, /* d */\n  'n': true\n}"),
        Q("[{'a':1},\r\n{'a':[]}]"),
        Q("{'a':{}}\n{'a':'b','a':0}\n"),
    ];

    private static readonly string[] s_jsonWords =
    [
        "//",
        "/*",
        "*/",
        "\n",
        " ",
        "null",
        "\"a\":",
        "{}",
        "[]",
        ",",
        "\\u",
        "1e9",
        "\"b\":1,",
    ];

    [Test]
    public void Paths() =>
        Fuzzer.Run(
            ["a.b[0]", "a['x.y']", "**.c", "a.*[-1].c", "items[*].p", "/a/b/0", "/a~1b/-"],
            ["**", "[*]", ".a", "[0]", "[\"", "2147483648", ".x.y"],
            text =>
            {
                var path = text.StartsWith('/')
                    ? DynPath.FromPointer(text)
                    : DynPath.Parse(text, ignoreCase: text.Length % 2 == 0);
                DynPath.Parse(path.ToString()).ToString().ShouldBe(path.ToString());
                s_value.Remove(path).Pick(path).ToJson().ShouldNotBeEmpty();

                // A pointer's - appends, and so names no item afterwards.
                if (!text.Contains("/-"))
                    s_value.Set(path, 1).Has(path).ShouldBe(s_value.Has(path) || s_value.Set(path, 1) != s_value);

                _ = (
                    s_value.Extend(s_value, new MergeOptions().At(path, MergeOptions.Replace)),
                    s_value.Require(path),
                    Dyn.Missing.Set(DynPath.Of(text), 1).Unflatten()
                );
            }
        );

    [Test]
    public void Expressions() =>
        Fuzzer.Run(
            [.. ExpressionTests.Examples.Select(example => example[0])],
            [
                " as ",
                " in ",
                " not ",
                "x => ",
                "it",
                "root",
                "big",
                "1e999",
                "@0",
                "new(",
                ".Count",
                "Math.",
                "??",
                "null",
                "79228162514264337593543950335",
            ],
            text =>
            {
                var expression = DynExpression.Parse(text);
                string printed = expression.ToString();
                var again = Should.NotThrow(
                    () => printed.Length <= 10_000 ? DynExpression.Parse(printed) : expression,
                    printed
                );
                again.ToString().ShouldBe(printed);
                expression.Eval(s_value, 1).ToString().ShouldBe(again.Eval(s_value, 1).ToString());
            }
        );

    [Test]
    public void Expressions_with_the_whole_toolkit()
    {
        var document = J(ToolkitTests.Document);
        var options = new ExpressionOptions
        {
            OnWarning = _ => { },
            Time = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(),
        };
        string[] samples =
        [
            .. ToolkitTests.Examples.Select(example => example[0]),
            .. JqTests.Tasks.Select(task => "rows.Pipe(" + task.GetProperty("expression").GetString() + ")"),
        ];
        string[] words =
        [
            "...",
            "`",
            "$\"",
            "@\"",
            "{",
            "}",
            "(a, b) => ",
            " desc",
            "deep: ",
            "rows",
            "tags",
            "at",
            "@n",
            "DateTime.Now",
            "null",
            "-1",
            "1e999",
            "it",
            ".Value",
            "[]",
            "{}",
        ];
        Fuzzer.Run(samples, words, text =>
        {
            var expression = DynExpression.Parse(text);
            string printed = expression.ToString();
            var again = Should.NotThrow(
                () => printed.Length <= 10_000 ? DynExpression.Parse(printed) : expression,
                printed
            );
            Should.NotThrow(() => DynExpression.Parse(again.ToString()), printed).ToString().ShouldBe(again.ToString());
            expression
                .Eval(document, new { n = 1 }, options)
                .ToString()
                .ShouldBe(again.Eval(document, new { n = 1 }, options).ToString());
        });
    }

    [Test]
    public void JsonPath() =>
        Fuzzer.Run(
            [
                "$.a.b[0]",
                "$..[?@.p > 0 && !@.ok]",
                "$.tags[1:0:-1, 'a', *]",
                "$[?match(@, '[^a-c]+(x|\\\\p{L}){1,2}.*')]",
                "$..[?length(@) == count($.tags.*) || value(@..c) == null]",
                "$[?search(@, $.name)]",
            ],
            ["..", "[*]", "[?", "9007199254740991", "\\\\P{Lu}", "{99999}", "😀", "1e999", "@", "$"],
            text =>
                s_value.Query(text).Count.ShouldBe(s_value.QueryPaths(text).Count, s_value.RemoveAll(text).ToString())
        );

    [Test]
    public void Json_and_its_editor() => Fuzzer.Run(s_documents, s_jsonWords, text =>
        {
            var document = JsonText.Parse(text);
            foreach (string path in (string[])["a", "a.b[1]", "a.b[3].z", "*", "**.c", "a.x.y", "[0]", "new"])
            {
                foreach (var value in (Dyn[])[Dyn.Missing, J("{'v':[1]}")])
                {
                    if (Callable.Run(() => document.Value.Set(path, value)) is { Passed: true } expected)
                        Should
                            .NotThrow(() => document.Set(path, value), path)
                            .Value.ToJson()
                            .ShouldBe(expected.Result.ToJson(), path);
                }
            }
        });

    [Test]
    public void Json_is_accepted_just_where_System_Text_Json_accepts_it() =>
        Fuzzer.Run(
            [
                Q("[{'a':-0.10,'b':[1E+2,true,null,'\\u00e9\\n long enough for a vector']},{'a':0,'b':false,},]"),
                "12.5e-3",
            ],
            s_jsonWords[3..],
            text =>
            {
                // It refuses some comments that we accept, and throws late on half a surrogate pair.
                if (
                    text.Contains('/')
                    || text.StartsWith('\uFEFF')
                    || text.Any(char.IsSurrogate)
                    || text.Contains("\\ud", StringComparison.OrdinalIgnoreCase)
                )
                    return;
                var theirs = Callable.Run(() =>
                    System.Text.Json.JsonElement.Parse(text, Lenient with { MaxDepth = 512 })
                );
                Callable.Run(() => Dyn.Parse(text)).Passed.ShouldBe(theirs.Passed);
                Dyn.Parse(text).ToJson().ShouldBe(theirs.Result.ToJson());
            }
        );

    [Test]
    public void Rows() => Fuzzer.Run(s_documents, s_jsonWords, text =>
        {
            byte[] bytes =
                text.Length % 7 == 0 ? Encoding.Unicode.GetBytes(text)
                : text.Length % 7 == 1 ? Encoding.Latin1.GetBytes(text)
                : Encoding.UTF8.GetBytes(text);
            string whole = Dyn.From(Dyn.ReadRows(new MemoryStream(bytes)).ToList()).ToJson();
            Should.NotThrow(() => Dyn.From(Dyn.ReadRows(new Trickle(bytes)).ToList()).ToJson()).ShouldBe(whole);
        });
}
