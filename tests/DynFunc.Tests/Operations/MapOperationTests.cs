namespace DynFunc.Tests;

public class MapOperationTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn User => Tree["{'name':'Ada','age':36,'contacts':{'email':'e','phone':null},'tags':['a','b','c']}"];

    [Test]
    public void Keys_Values_and_Invert_keep_the_order()
    {
        var map = Tree["{'b':1,'a':'x'}"];
        map.Keys().ShouldBeJson("['b','a']");
        map.Values().ShouldBeJson("[1,'x']");
        map.Invert().ShouldBeJson("{'1':'b','x':'a'}");
        Fails<DynTypeException>(
            () => Tree["{'a':1,'b':1.0}"].Invert(),
            "At b: It has the same value as \"a\", so one of the two would be lost."
        );
    }

    [Test]
    public void Pick_keeps_nesting_in_the_order_asked()
    {
        string[] held = ["contacts.email", "name", "none.x"];
        User.Pick(held).ShouldBeJson("{'contacts':{'email':'e'},'name':'Ada'}");
        User.Pick("tags[2]", "tags[0]", "contacts.phone", "contacts")
            .ShouldBeJson("{'tags':['a','c'],'contacts':{'email':'e','phone':null}}");
        User.Pick().ShouldBeJson("{}");
    }

    [Test]
    public void Omit_reads_every_path_in_the_input()
    {
        User.Omit("tags[0]", "tags[1]", "contacts", "age").ShouldBeJson("{'name':'Ada','tags':['c']}");
        Fails<DynTypeException>(
            () => Tree["[{'pin':1}]"].Omit("pin"),
            "Expected a map for pin, found a list. To reach every row, write [*].pin."
        );
    }

    [Test]
    public void PickBy_and_OmitBy_take_functions_and_expressions()
    {
        var map = Tree["{'a':1,'b':null,'c':3}"];
        Dyn[] results =
        [
            map.PickBy(v => v > 1),
            map.PickBy((_, key) => key == "c"),
            map.PickBy("it > @0", 1),
            map.OmitBy(v => v != 3),
            map.OmitBy((_, key) => key != "c"),
            map.OmitBy("it != 3"),
        ];
        results.ShouldAllBe(result => result.ToString() == Q("{'c':3}"));
    }

    [Test]
    public void MapValues_is_shallow_unless_told()
    {
        var map = Tree["{'a':1,'b':{'c':[2]}}"];
        map.MapValues(v => v.Kind).ShouldBeJson("{'a':'Number','b':'Map'}");
        map.MapValues((v, key) => key + v, deep: true).ShouldBeJson("{'a':'a1','b':{'c':['c2']}}");
        map.MapValues((int n) => n * 2, deep: true).ShouldBeJson("{'a':2,'b':{'c':[4]}}");
        map.MapValues("it + @0", deep: true, 1).ShouldBeJson("{'a':2,'b':{'c':[3]}}");
        map.MapValues("c").ShouldBeJson("{'b':[2]}");
    }

    [Test]
    public void An_expressions_boolean_argument_is_never_silently_taken_for_deep()
    {
        Tree["{'a':{'ok':true},'b':{'ok':false}}"]
            .MapValues("ok == @0", args: true)
            .ShouldBeJson("{'a':true,'b':false}");
        Fails<DynTypeException>(
            () => Tree["{'a':1}"].MapKeys("@0 ? it.ToUpper() : it", true),
            "The expression uses @0, but 0 arguments were given."
        );
    }

    [Test]
    public void MapKeys_takes_functions_and_expressions()
    {
        var map = Tree["{'a':[{'b':1}]}"];
        map.MapKeys(key => key + "!").ShouldBeJson("{'a!':[{'b':1}]}");
        map.MapKeys((key, value) => key + value.Kind, deep: true).ShouldBeJson("{'aList':[{'bNumber':1}]}");
        map.MapKeys("it.ToUpper()", deep: true).ShouldBeJson("{'A':[{'B':1}]}");
        Fails<DynTypeException>(
            () => Tree["{'x':{'a_b':1,'aB':2}}"].MapKeys(KeyCase.Camel, deep: true),
            "At x: The keys \"a_b\" and \"aB\" would both become \"aB\"."
        );
    }

    [TestCase(KeyCase.Camel, "['httpServer2Url','itemId','unitPrice','title','__']")]
    [TestCase(KeyCase.Pascal, "['HttpServer2Url','ItemId','UnitPrice','Title','__']")]
    [TestCase(KeyCase.Snake, "['http_server2_url','item_id','unit_price','title','__']")]
    [TestCase(KeyCase.Kebab, "['http-server2-url','item-id','unit-price','title','__']")]
    public void Keys_are_respelled(KeyCase style, string expected) =>
        Tree["{'HTTPServer2Url':1,'item_ID':1,'Unit Price':1,'TITLE':1,'__':1}"]
            .MapKeys(style)
            .Keys()
            .ShouldBeJson(expected);

    [Test]
    public void Unflatten_undoes_Flatten_and_each_flat_key_is_a_path() =>
        Generate.Document.Holds(json =>
        {
            var value = Tree.Of(json);
            value.Flatten().Unflatten().ToJson().ShouldBe(value.ToJson());
            foreach (var (path, leaf) in value.Flatten().Entries)
                value.Get(path).ToJson().ShouldBe(leaf.ToJson());
        });

    [TestCase("{'a':1,'a.b':2}", "a.b contradicts an earlier key.")]
    [TestCase("{'a[0]':1,'a.b':2}", "a.b contradicts an earlier key.")]
    [TestCase("{'a[5]':1}", "a[5] leaves a gap: the list has 1 item.")]
    [TestCase("{'a.*':1}", "a.* has a wildcard or a negative index, so it names no one place.")]
    public void Unflatten_refuses_what_describes_no_tree(string flat, string message) =>
        Fails<DynPathException>(() => Tree[flat].Unflatten(), message);

    [Test]
    public void Defaults_fill_in_only_what_is_absent() =>
        Tree["{'b':null,'db':{'port':1}}"]
            .Defaults(
                new
                {
                    a = 1,
                    b = 1,
                    db = new { port = 2, host = "h" },
                },
                new { a = 2, c = 2 }
            )
            .ShouldBeJson("{'b':null,'db':{'port':1,'host':'h'},'a':1,'c':2}");

    [Test]
    public void Null_is_an_empty_map_and_a_scalar_is_an_error()
    {
        Dyn[] results =
        [
            Dyn.Missing.Pick("a"),
            Tree["null"].Omit("a"),
            Tree["null"].MapValues(v => v),
            Dyn.Missing.MapKeys(KeyCase.Camel),
            Dyn.Missing.Invert(),
        ];
        results.ShouldAllBe(result => result.ToString() == "{}");
        Fails<DynTypeException>(() => Tree["1"].Keys(), "Expected a map, found a number.");
    }

    [Test]
    public void Reshape_fills_a_template_and_names_the_field_that_fails()
    {
        User.Reshape(
                new
                {
                    who = "name + @0",
                    all = new object[] { "tags.Count()", "none", 1 },
                    gone = "none",
                },
                "!"
            )
            .ShouldBeJson("{'who':'Ada!','all':[3,null,1]}");
        User.Reshape(new { n = "twice(age)" }, new DynFunctions().Add("twice", x => x * 2)).ShouldBeJson("{'n':72}");
        Fails<DynTypeException>(
            () => User.Reshape(new { a = new { b = "name * 2" } }),
            "At a.b: Cannot apply * to a string and a number."
        );
    }
}
