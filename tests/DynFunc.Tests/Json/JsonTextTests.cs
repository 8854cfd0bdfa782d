using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;

namespace DynFunc.Tests;

public class JsonTextTests
{
    [TestCase(
        "{\n  // why\n  'a': 1.50, // note\n\n  'b': 2\n}\n",
        "b",
        "9",
        "{\n  // why\n  'a': 1.50, // note\n\n  'b': 9\n}\n"
    )]
    [TestCase("{\n    'a': 1 // note\n}", "b.c", "9", "{\n    'a': 1, // note\n    'b': {\n        'c': 9\n    }\n}")]
    [TestCase("{\r\n\t'a' : 1,\r\n}", "b", "[9]", "{\r\n\t'a' : 1,\r\n\t'b' : [\r\n\t\t9\r\n\t],\r\n}")]
    [TestCase("{'a':1}", "b", "9", "{'a':1,'b':9}")]
    [TestCase("{ 'a': [1, 2] }", "a[2]", "9", "{ 'a': [1, 2, 9] }")]
    [TestCase("{\n  'a': {}\n}", "a.b", "9", "{\n  'a': {\n    'b': 9\n  }\n}")]
    [TestCase("{\n  // none yet\n}", "a", "9", "{\n  // none yet\n  'a': 9\n}")]
    [TestCase("{'a.b':1,'a.b':2}", "a.b", "9", "{'a.b':1,'a.b':9}")]
    public void Set_follows_the_layout(string text, string path, string value, string expected) =>
        JsonText.Parse(Q(text)).Set(path, J(value)).ToString().ShouldBe(Q(expected));

    [TestCase("{\n  'a': 1,\n  'b': 2\n}", "b", "{\n  'a': 1\n}")]
    [TestCase("{\n  // why\n  'a': 1, // note\n  'b': 2,\n}", "a", "{\n  // why\n  // note\n  'b': 2,\n}")]
    [TestCase("[1, 2, 3]", "[0]", "[2, 3]")]
    [TestCase("[1, 2, 3]", "[1]", "[1, 3]")]
    [TestCase("[1, 2, 3]", "[2]", "[1, 2]")]
    [TestCase("[1, 2, 3]", "*", "[]")]
    [TestCase("{'a':1,'b':2,'a':3}", "a", "{'b':2}")]
    public void Remove_keeps_commas_valid(string text, string path, string expected) =>
        JsonText.Parse(Q(text)).Remove(path).ToString().ShouldBe(Q(expected));

    [TestCase("{'a': [\n  1, // one\n  2 // two\n]}", "{'a': [\n  1, // one\n  2, // two\n  2\n]}")]
    [TestCase("{'a':[/* none */]}", "{'a':[/* none */2]}")]
    [TestCase("{'a':null}", "{'a':[2]}")]
    [TestCase("{}", "{'a':[2]}")]
    public void Append_keeps_the_comments_of_the_list(string text, string expected) =>
        JsonText.Parse(Q(text)).Append("a", 2).ToString().ShouldBe(Q(expected));

    [Test]
    public void Append_needs_a_list() =>
        Fails<DynTypeException>(
            () => JsonText.Parse(Q("{'a':1}")).Append("a", 2),
            "At a: Expected a list, found a number."
        );

    [TestCase("[1,2,3]", "[\n  1, // one\n  // two\n  2,\n  3 // three\n]")]
    [TestCase("[1,2,3,4,5]", "[\n  1, // one\n  // two\n  2,\n  3, // three\n  4,\n  5\n]")]
    [TestCase("[0,1,9,2,3]", "[\n  0,\n  1, // one\n  9,\n  // two\n  2,\n  3 // three\n]")]
    [TestCase("[1.0,3]", "[\n  1.0, // one\n  // two\n  3 // three\n]")]
    [TestCase("[7,2,8]", "[\n  7, // one\n  // two\n  2,\n  8 // three\n]")]
    public void Set_of_a_list_touches_only_what_differs(string value, string expected) =>
        JsonText
            .Parse("[\n  1, // one\n  // two\n  2,\n  3 // three\n]")
            .Set("", J(value))
            .ToString()
            .ShouldBe(expected);

    [TestCase("{'a':'A','b':{'c':2}}", "{'a':'\\u0041', /*x*/ 'b':{/*y*/'c':2}}")]
    [TestCase("{'n':0,'a':'A','b':{'c':1}}", "{'n':0, 'a':'\\u0041', /*x*/ 'b':{/*y*/'c':1}}")]
    [TestCase("{'b':{'c':1},'a':'A'}", "{/*x*/ 'b':{/*y*/'c':1},'a':'A'}")]
    public void Set_of_a_map_touches_only_what_differs(string value, string expected) =>
        JsonText.Parse(Q("{'a':'\\u0041', /*x*/ 'b':{/*y*/'c':1}}")).Set("", J(value)).ToString().ShouldBe(Q(expected));

    [Test]
    public void Any_document_can_be_set_to_any_other() =>
        Gen.Select(Generate.Container, Gen.Int, Generate.Container)
            .Holds(
                given =>
                {
                    var text = new StringBuilder();
                    Write(JsonElement.Parse(given.Item1), [], text, [], new Random(given.Item2), 0);
                    var wanted = Dyn.Parse(given.Item3);
                    Dyn.Parse(JsonText.Parse(text.ToString()).Set("", wanted).ToString())
                        .ToJson()
                        .ShouldBe(wanted.ToJson());
                },
                runs: 3000
            );

    [Test]
    public void A_file_of_another_format_gets_the_name_of_the_package()
    {
        using var folder = new TempFolder();
        Fails<DynSyntaxException>(() => Dyn.Load(folder.Write("a.yaml", "a: 1")))
            .Message.ShouldEndWith("To read it as .yaml, add the package DynFunc.Formats and call DynFile.Load.");
        Fails<DynSyntaxException>(() => Dyn.ReadRows(folder.Write("a.csv", "a,b")).ToList())
            .Message.ShouldEndWith("To read it as .csv, add the package DynFunc.Formats and call DynFile.ReadRows.");
        Dyn.Load(folder.Write("b.yaml", "[1]")).ShouldBeJson("[1]");
    }

    [Test]
    public void A_file_keeps_its_encoding_and_mark([Values("utf-8", "utf-16", "utf-32BE", "latin1")] string name)
    {
        using var folder = new TempFolder();
        var encoding = Encoding.GetEncoding(name);
        string file = folder.Write("a.json", [.. encoding.Preamble, .. encoding.GetBytes(Q("{'é':1}\r\n"))]);
        JsonText.Load(file, new ReadOptions { Encoding = Encoding.Latin1 }).Set("é", "Ł").Save(file);
        File.ReadAllBytes(file)
            .ShouldBe([
                .. encoding.Preamble,
                .. encoding.GetBytes(Q(name == "latin1" ? "{'é':'\\u0141'}\r\n" : "{'é':'Ł'}\r\n")),
            ]);
    }

    [Test]
    public void An_edit_parses_as_the_same_edit_of_the_value_and_touches_nothing_else() =>
        Gen.Select(Generate.Container, Gen.Int, Generate.Document)
            .Holds(
                given =>
                {
                    var random = new Random(given.Item2);
                    var members = new List<(object[] Path, int Start, int End, JsonValueKind Kind, int Count)>();
                    var built = new StringBuilder();
                    Write(JsonElement.Parse(given.Item1), [], built, members, random, 0);
                    string text = built.ToString();
                    var (segments, start, end, kind, count) = members[random.Next(members.Count)];
                    bool adds = kind is JsonValueKind.Object or JsonValueKind.Array && random.Next(2) == 0,
                        removes = !adds && segments.Length > 0 && random.Next(2) == 0;
                    var path = DynPath.Of(
                        adds ? [.. segments, kind == JsonValueKind.Object ? "new" : count] : segments
                    );
                    var value = removes ? Dyn.Missing : Dyn.Parse(given.Item3);

                    string edited = JsonText.Parse(text).Set(path, value).ToString();

                    Dyn.Parse(edited).ToJson().ShouldBe(Dyn.Parse(text).Set(path, value).ToJson(), edited);
                    if (removes)
                    {
                        // Only the member, one comma and the blanks beside the member may go.
                        static string Bare(string part) => Regex.Replace(part, @"[\s,]", "");
                        Bare(edited).ShouldBe(Bare(text[..start] + text[end..]), text);
                        var (before, after) = (text[..start].TrimEnd(), text[end..].TrimStart());
                        edited.Replace(",", "").ShouldStartWith(before.Replace(",", "").TrimEnd(), Case.Sensitive);
                        edited.Replace(",", "").ShouldEndWith(after.Replace(",", "").TrimStart(), Case.Sensitive);
                        return;
                    }

                    edited.ShouldStartWith(text[..start], Case.Sensitive);
                    edited.ShouldEndWith(text[end..], Case.Sensitive);
                    if (adds)
                        Regex
                            .Matches(edited, @"note\d+")
                            .Select(match => match.Value)
                            .ShouldBe(Regex.Matches(text, @"note\d+").Select(match => match.Value));
                },
                runs: 5000
            );

    /// <summary>
    /// Writes a document with random blanks, comments and trailing commas, and notes where each member lies.
    /// </summary>
    private static void Write(
        JsonElement element,
        object[] path,
        StringBuilder text,
        List<(object[], int, int, JsonValueKind, int)> members,
        Random random,
        int start
    )
    {
        void Trivia() =>
            text.Append(
                random
                    .GetItems(
                        [
                            "",
                            "",
                            "",
                            " ",
                            " ",
                            "\n  ",
                            "\n",
                            "\r\n\t",
                            $"/* note{text.Length} ]*/",
                            $" // note{text.Length} \"\n",
                        ],
                        2
                    )
                    .Aggregate(string.Concat)
            );
        (object Key, JsonElement Value)[] children = element.ValueKind switch
        {
            JsonValueKind.Object =>
            [
                .. element.EnumerateObject().Select(property => ((object)property.Name, property.Value)),
            ],
            JsonValueKind.Array => [.. element.EnumerateArray().Select((item, index) => ((object)index, item))],
            _ => null,
        };
        text.Append(children is null ? element.GetRawText() : element.GetRawText()[..1]);
        for (int i = 0; i < children?.Length; i++)
        {
            Trivia();
            int memberStart = text.Length;
            if (children[i].Key is string key)
            {
                text.Append(JsonSerializer.Serialize(key));
                Trivia();
                text.Append(':');
                Trivia();
            }

            Write(children[i].Value, [.. path, children[i].Key], text, members, random, memberStart);
            Trivia();
            text.Append(i < children.Length - 1 || random.Next(4) == 0 ? "," : "");
        }

        if (children is not null)
        {
            Trivia();
            text.Append(element.GetRawText()[^1]);
        }

        members.Add((path, start, text.Length, element.ValueKind, children?.Length ?? 0));
    }
}
