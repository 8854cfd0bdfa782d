using System.Text;

namespace DynFunc.Formats.Tests;

/// <summary>An edit is a path and JSON: with = it sets, with += it appends, and a path alone is removed.</summary>
public class EditTests
{
    [TestCase("# top\na:   1   # why\n\nb: 2\n", "a=5", "# top\na:   5   # why\n\nb: 2\n")]
    [TestCase("a: 'x'\nb: \"x\"\nc: x", "*='it is'", "a: 'it is'\nb: \"it is\"\nc: it is")]
    [TestCase("a: x\n", "a='no'", "a: \"no\"\n")]
    [TestCase("a:  # why\nb: 1\n", "a=1", "a: 1  # why\nb: 1\n")]
    [TestCase("a:\r\n    b: 1\r\n", "a.c.d=2", "a:\r\n    b: 1\r\n    c:\r\n        d: 2\r\n")]
    [TestCase("a:\n- x\nb: 1\n", "a+={'k':1,'l':2}", "a:\n- x\n- k: 1\n  l: 2\nb: 1\n")]
    [TestCase("a: [x, y]  # why\n", "a+='z'", "a: [x, y, z]  # why\n")]
    [TestCase("a: {}\n", "a.b=1", "a:\n  b: 1\n")]
    [TestCase("# top\na: 1\n# next\nb: 2\n", "a", "# top\n# next\nb: 2\n")]
    [TestCase("a:\n  b: 1\nc: 2\n", "a.b", "a: {}\nc: 2\n")]
    [TestCase("- a: 1\n  b: 2\n", "[0].a", "- b: 2\n")]
    [TestCase("a: |\n  x\n\nb: 1\n", "a='y\\nz\\n'", "a: |\n  y\n  z\n\nb: 1\n")]
    [TestCase("a: |\n  x", "b=1", "a: |-\n  x\nb: 1")]
    [TestCase("? a\nb: 1\n", "a=2", "? a\n: 2\nb: 1\n")]
    [TestCase("? a\n:b: 1\n", "*=2", "? a\n: 2\n:b: 2\n")]
    [TestCase("a: 0400\nb: x\n", "*='0644'", "a: 0644\nb: \"0644\"\n")]
    [TestCase("a: 1\n---\n---\nb: 1\n---\n", "[1].b=2", "a: 1\n---\n---\nb: 2\n---\n")]
    [TestCase("l:\n- '#b'\n- a # ay\n", "l=['a','#b']", "l:\n- a # ay\n- \"#b\"\n")]
    [TestCase("l: [b, a] # why\n", "l=['a','b']", "l: [a, b] # why\n")]
    [TestCase("a: !Ref x\n", "a.!Ref='z'", "a: !Ref z\n")]
    [TestCase("a: 1\n---\na: 2\n", "[1].a=3", "a: 1\n---\na: 3\n")]
    [TestCase("a: &x {k: 1}\nb:\n  <<: *x\n", "b.k=2", "a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n")]
    [TestCase("a: &x 1\nb: *x\n", "b=2", "a: &x 1\nb: 2\n")]
    [TestCase("# only a comment\n", "a=1", "# only a comment\na: 1\n")]
    public void A_YAML_edit_keeps_every_other_byte(string before, string edit, string after) =>
        Edited(Yaml.Text(before), edit).ToString().ShouldBe(after);

    [TestCase("a   = 1 # why\n", "a=2.50", "a   = 2.50 # why\n")]
    [TestCase("a = 'x'\nb = 2024-03-05\n", "*='2025-01-01'", "a = '2025-01-01'\nb = 2025-01-01\n")]
    [TestCase("[t]\r\na = 1\r\n\r\n# next\r\n[u]\r\n", "t.b=2", "[t]\r\na = 1\r\nb = 2\r\n\r\n# next\r\n[u]\r\n")]
    [TestCase("[deps]\na = \"1\"\n", "deps.b={'v':'2'}", "[deps]\na = \"1\"\nb = { v = \"2\" }\n")]
    [TestCase("a = 1\n", "t.b=2", "a = 1\n\n[t]\nb = 2\n")]
    [TestCase("[t]\n", "a=1", "a = 1\n\n[t]\n")]
    [TestCase("a = [\n  1, # one\n]\n", "a+=2", "a = [\n  1, # one\n  2,\n]\n")]
    [TestCase("[[l]]\nn = 1\n\n[u]\n", "l+={'n':2}", "[[l]]\nn = 1\n\n[[l]]\nn = 2\n\n[u]\n")]
    [TestCase("[t]\na = 1\n\n[u]\nb = 1\n", "t", "[u]\nb = 1\n")]
    [TestCase("a = { b = 1, c = 2 }\n", "a.c", "a = { b = 1 }\n")]
    [TestCase("a.b = 1\n", "a.c=2", "a.b = 1\na.c = 2\n")]
    public void A_TOML_edit_keeps_every_other_byte(string before, string edit, string after) =>
        Edited(Toml.Text(before), edit).ToString().ShouldBe(after);

    [TestCase("a: &x {k: 1}\nb: *x\n", "b.k=2", "At b.k: The value is reached through an alias")]
    [TestCase("a: &x {k: 1}\nb: {<<: *x}\n", "b.k", "At b.k: The value is reached through an alias")]
    [TestCase("a: &x 1\nb: *x\n", "a=2", "At a: The edit cannot be made in the text: it would also change b.")]
    [TestCase("a: &x 1\nb: *x\n", "a", "At a: The edit cannot be made in the text: it would leave an alias without")]
    [TestCase("a: 1\n---\nb: 1\n", "[0]", "Fewer than two documents would be left")]
    public void A_YAML_edit_that_would_give_another_value_is_refused(string before, string edit, string start) =>
        Fails<DynPathException>(() => Edited(Yaml.Text(before), edit)).Message.ShouldStartWith(start);

    [TestCase("a.k=2", "{'a':{'k':2},'b':{'k':2},'c':{'k':2}}")]
    [TestCase("a.n=2", "{'a':{'k':1,'n':2},'b':{'k':1,'n':2},'c':{'k':1,'n':2}}")]
    [TestCase("a.k", "{'a':{},'b':{},'c':{}}")]
    public void Aliases_may_follow_an_edit(string edit, string expected) =>
        Edited(new YamlFormat { AliasesFollowEdits = true }.Text("a: &x {k: 1}\nb: *x\nc: {<<: *x}\n"), edit)
            .Value.ShouldBeJson(expected);

    [TestCase("yaml", "l:\n- b # bee\n- a # ay\n", "l=['a','b']")]
    [TestCase("yaml", "l:\n  # bee\n  b: 1\n  a: 2\n", "l={'a':2,'b':1}")]
    [TestCase("yaml", "l:\n- k: 2 # two\n  m: 0\n- k: 1\n", "l=[{'k':1},{'k':2,'m':0}]")]
    [TestCase("toml", "l = [\n 2, # two\n 1, # one\n]\n", "l=[1,2]")]
    [TestCase("toml", "[l]\nb = 1 # bee\na = 2\n", "l={'a':2,'b':1}")]
    [TestCase("toml", "[[l]]\n# two\nk = 2\n[[l]]\nk = 1\n", "l=[{'k':1},{'k':2}]")]
    public void A_member_is_not_moved_away_from_its_comment(string format, string before, string edit) =>
        Fails<DynPathException>(() => Edited(DynFile.FormatNamed(format).Text(before), edit))
            .Message.ShouldContain("would move this member away from its comment");

    [Test]
    public void A_double_is_written_as_a_float()
    {
        Toml.Text("a = 0.5\nb = 1").Set("a", 1.0).Set("b", 2).ToString().ShouldBe("a = 1.0\nb = 2");
        Yaml.Write(
                Dyn.From(
                    new
                    {
                        a = -2.0,
                        b = 3f,
                        c = 2,
                    }
                )
            )
            .ShouldBe("a: -2.0\nb: 3.0\nc: 2\n");
    }

    [Test]
    public void Null_in_TOML_and_any_edit_of_CSV_or_XML_are_refused()
    {
        Fails<DynTypeException>(() => Toml.Text("a = 1").Set("a", null)).Path.ShouldBe("a");
        Fails<DynPathException>(
            () => Csv.Text("a\n1").Set("[0].a", 2),
            "Text of this format cannot be edited in place."
        );
        Fails<DynPathException>(() => Xml.Text("<a/>").Set("a", 2), "Text of this format cannot be edited in place.");
    }

    [Test]
    public void A_saved_edit_keeps_the_encoding_and_its_mark()
    {
        using var folder = new TempFolder();
        static byte[] Wide(string text) => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)];
        string file = folder.Write("a.yml", Wide("😀: é # why\n"));
        DynFile.LoadText(file).Set("😀", "Ł").Save(file);
        File.ReadAllBytes(file).ShouldBe(Wide("😀: Ł # why\n"));
    }

    private static DynText Edited(DynText text, string edit) =>
        edit.Split('=', 2) switch
        {
            [[.. var path, '+'], var json] => text.Append(path, J(json)),
            [var path, var json] => text.Set(path, J(json)),
            _ => text.Remove(edit),
        };
}
