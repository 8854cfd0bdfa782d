using CsCheck;

namespace DynFunc.Tests;

public class PathTests(Representation tree) : OnEveryTree(tree)
{
    private const string Logging = "{'Level':{'Microsoft':'a','Microsoft.AspNetCore':'b','x.y':{'z':1}}}";

    [TestCase("", "{'a':[1,{'0':2}],'Unit Price':3,'$s':4,'c:1':5,'*':6,'x.y':7}")]
    [TestCase("a.0", "1")]
    [TestCase("a[-1].0", "2")]
    [TestCase("Unit Price", "3")]
    [TestCase("$s", "4")]
    [TestCase("c:1", "5")]
    [TestCase("['*']", "6")]
    [TestCase("[\"x.y\"]", "7")]
    [TestCase("x.y", "7")]
    [TestCase("a.*", "[1,{'0':2}]")]
    [TestCase("a[*].0", "[2]")]
    [TestCase("a.**", "[[1,{'0':2}],1,{'0':2},2]")]
    [TestCase("none.*", "[]")]
    public void Get_follows_the_grammar(string path, string expected) =>
        Tree["{'a':[1,{'0':2}],'Unit Price':3,'$s':4,'c:1':5,'*':6,'x.y':7}"].Get(path).ShouldBeJson(expected);

    [TestCase("a[2]")]
    [TestCase("a[-3]")]
    [TestCase("a.01")]
    [TestCase("a['0']")]
    [TestCase("a[0].b")]
    [TestCase("A")]
    [TestCase("n.b")]
    public void Absence_is_Missing(string path)
    {
        var value = Tree["{'a':[1,2],'n':null}"];
        value.Get(path).ShouldBeMissing();
        value.Has(path).ShouldBeFalse();
        value.Get(path, 9).ShouldBe(9);
        value.Remove(path).ShouldBeJson("{'a':[1,2],'n':null}");
    }

    [Test]
    public void A_dotted_key_is_reached_in_every_verb()
    {
        var value = Tree[Logging];
        const string Path = "Level.Microsoft.AspNetCore";
        value.Require(Path).ShouldBeJson("'b'");
        value.Set(Path, 1)["Level"].ShouldBeJson("{'Microsoft':'a','Microsoft.AspNetCore':1,'x.y':{'z':1}}");
        value.Remove(Path)["Level"].Keys().ShouldBeJson("['Microsoft','x.y']");
        value.Pick(Path).ShouldBeJson("{'Level':{'Microsoft.AspNetCore':'b'}}");
        value.Set("Level.x.y.w", 2).Get("Level['x.y']").ShouldBeJson("{'z':1,'w':2}");
        value.Get("*.x.y.z").ShouldBeJson("[1]");
    }

    [Test]
    public void The_nested_reading_wins_where_both_exist()
    {
        var value = Tree["{'a.b':1,'a':{'b':2}}"];
        value.Get("a.b").ShouldBeJson("2");
        value.Set("a.b", 3).ShouldBeJson("{'a.b':1,'a':{'b':3}}");
        Tree["{'a':{'b':[{}]},'a.b':[{'c':1}]}"].Get("a.b[*].c").ShouldBeJson("[1]");
    }

    [Test]
    public void Ignoring_case_prefers_an_exact_match()
    {
        var value = Tree["{'DB':{'Port':1},'db':{'port':2},'Log':{'A.B':3}}"];
        value.Get(DynPath.Parse("db.PORT", ignoreCase: true)).ShouldBeJson("2");
        value.Set(DynPath.Parse("log.a.b", ignoreCase: true), 4)["Log"].ShouldBeJson("{'A.B':4}");
    }

    [TestCase("{}", "a.0.b", "{'a':{'0':{'b':9}}}")]
    [TestCase("{'a':null}", "a[0][0]", "{'a':[[9]]}")]
    [TestCase("[1]", "[1]", "[1,9]")]
    [TestCase("[1,2]", "[-2]", "[9,2]")]
    [TestCase("[{'a':1},{},null]", "[*].a", "[{'a':9},{'a':9},{'a':9}]")]
    [TestCase("{'p':1,'q':[{'p':2},{}]}", "**.p", "{'p':9,'q':[{'p':9},{}]}")]
    [TestCase("1", "", "9")]
    public void Set_creates_parents_and_reaches_every_match(string input, string path, string expected) =>
        Tree[input].Set(path, 9).ShouldBeJson(expected);

    [Test]
    public void Update_sees_the_old_value_or_Missing()
    {
        Tree["[{'n':1},{}]"].Update("[*].n", n => n.Exists ? n + 1 : 0).ShouldBeJson("[{'n':2},{'n':0}]");
        Tree["[1,2,3]"].Update("*", n => n == 2 ? Dyn.Missing : n).ShouldBeJson("[1,3]");
    }

    [Test]
    public void A_failure_names_the_step_and_what_is_there()
    {
        var value = Tree["{'u':{'mail':'m','name':'n'},'list':[1]}"];
        Fails<DynPathException>(
            () => value.Require("u.mial"),
            "No \"mial\" under u (step 2 of u.mial). Keys there: mail, name. Did you mean \"mail\"?"
        )
            .Path.ShouldBe("u.mial");
        Fails<DynPathException>(
            () => value.Require("list[4].x"),
            "No item [4] under list (step 2 of list[4].x). Found a list of 1 item there."
        );
        Fails<DynPathException>(
            () => value.Set("list[2]", 1),
            "Cannot set item [2] under list (step 2 of list[2]). The list has 1 item, so the next index is 1."
        );
        Fails<DynPathException>(
            () => value.Set("u.mail.x", 1),
            "Cannot set \"x\" under u.mail (step 3 of u.mail.x). Found a string there."
        );
        Fails<DynPathException>(() => value.Get<int>("u.age"));
        Fails<DynTypeException>(
            () => value.Get("u.mail", 1),
            "At u.mail: Expected a number (Int32), found a string that is not a number."
        );
    }

    [Test]
    public void Get_after_Set_gives_the_value_and_the_input_is_unchanged()
    {
        int written = 0;
        var path = Gen.OneOf(Generate.Key.Select(key => (object)key), Gen.Int[-1, 1].Select(index => (object)index))
            .Array[0, 3]
            .Select(DynPath.Of);
        Gen.Select(Generate.Document, path, Generate.Document)
            .Holds(given =>
            {
                var (input, changed) = (Tree.Of(given.Item1), Dyn.Missing);
                try
                {
                    changed = input.Set(given.Item2, Tree.Of(given.Item3));
                }
                catch (DynPathException)
                {
                    input.Has(given.Item2).ShouldBeFalse();
                    return;
                }

                changed.Get(given.Item2).ShouldMatchJson(given.Item3);
                input.ShouldMatchJson(given.Item1);
                written++;
            });
        written.ShouldBeGreaterThan(300);
    }
}

public class PathSyntaxTests
{
    [Test]
    public void A_printed_path_parses_back_to_the_same_place() =>
        Gen.OneOf(
                Generate.Key.Select(key => (object)key),
                Gen.String[0, 5].Select(key => (object)key),
                Gen.Const((object)0)
            )
            .Array[0, 5]
            .Holds(segments =>
            {
                var path = DynPath.Of(segments);
                var parsed = DynPath.Parse(path.ToString());
                parsed.ShouldBe(path);
                Dyn.Missing.Set(parsed, 1).ToJson().ShouldBe(Dyn.Missing.Set(path, 1).ToJson());
                Dyn.Missing.Set(path, 1).Get(DynPath.FromPointer(path.ToPointer())).ShouldBeJson("1");
            });

    [TestCase("a[0", "Bad path at position 3: expected ']', found the end.\n  a[0\n     ^")]
    [TestCase("a[x]", "Bad path at position 2: expected an index, a quoted key or '*', found 'x'.\n  a[x]\n    ^")]
    [TestCase("a[0]b", "Bad path at position 4: expected '.' or '[', found 'b'.\n  a[0]b\n      ^")]
    public void A_syntax_error_has_a_caret(string path, string message) =>
        Fails<DynSyntaxException>(() => DynPath.Parse(path), message);

    [Test]
    public void Pointers_follow_RFC_6901()
    {
        var value = J("{'a/b':{'m~n':[1]},'':2,'x.y':3,'x':{'y':4}}");
        value.Get(DynPath.FromPointer("/a~1b/m~0n/0")).ShouldBeJson("1");
        value.Get(DynPath.FromPointer("/")).ShouldBeJson("2");
        value.Get(DynPath.FromPointer("/x.y")).ShouldBeJson("3");
        J("[1]").Set(DynPath.FromPointer("/-"), 2).ShouldBeJson("[1,2]");
        DynPath.Parse("a/b.m~n[0]").ToPointer().ShouldBe("/a~1b/m~0n/0");
        Fails<DynSyntaxException>(() => DynPath.FromPointer("a"));
        Fails<DynSyntaxException>(() => DynPath.FromPointer("/~2"));
        Fails<DynPathException>(() => DynPath.Parse("a[-1]").ToPointer());
    }

    [Test]
    public void Get_with_a_repeated_string_path_allocates_nothing(
        [Values("parsed", "JToken", "JsonNode", "Dictionary", "ExpandoObject")] string tree,
        [Values("a.b[1].n", "a.b.1.s", "a.x.y", "a.none.deeper", "a.b[0]", "a.d")] string path
    )
    {
        var value = Representation.Named(tree)["{'a':{'b':[true,{'n':5,'s':'text'}],'x.y':1,'d':2.5}}"];
        Allocation.Of(() => value.Get(path)).ShouldBe(0);
    }

    [Test]
    public void Get_of_a_number_on_nested_POCOs_allocates_nothing()
    {
        var value = Dyn.From(new { a = new { b = new { n = 5, d = 2.5m } } });
        Allocation.Of(() => _ = value.Get<int>("a.b.n") + value.Get<decimal>("a.b.d")).ShouldBe(0);
    }
}
