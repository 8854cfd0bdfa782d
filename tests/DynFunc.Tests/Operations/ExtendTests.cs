namespace DynFunc.Tests;

public class ExtendTests(Representation tree) : OnEveryTree(tree)
{
    [Test]
    public void Overlays_of_any_type_merge_in_turn() =>
        Tree["{'a':{'x':1,'l':[1,2]},'b':1}"]
            .Extend(Tree["{'a':{'l':[3]}}"], null, new { a = new { y = 2 }, b = new { z = (int?)null } })
            .ShouldBeJson("{'a':{'x':1,'l':[3],'y':2},'b':{'z':null}}");

    [Test]
    public void Options_among_overlays_are_not_merged_as_data() =>
        Tree["{'l':[1]}"]
            .Extend(Tree["{'l':[2]}"], new MergeOptions { Lists = ListMerge.Append }, Tree["{'l':[3]}"])
            .ShouldBeJson("{'l':[1,2,3]}");

    [Test]
    public void A_lone_typed_array_is_layers_if_it_holds_maps_and_else_one_list()
    {
        Tree["{'a':1}"].Extend(new[] { Tree["{'b':2}"], Tree["{'c':3}"] }).ShouldBeJson("{'a':1,'b':2,'c':3}");
        Tree["{'a':1}"]
            .Extend(new List<Dyn> { Tree["{'b':2}"] }.ToArray(), new MergeOptions())
            .ShouldBeJson("{'a':1,'b':2}");
        Tree["{'a':1}"].Extend(new[] { new { b = 2 }, new { b = 3 } }).ShouldBeJson("{'a':1,'b':3}");
        Tree["['a']"].Extend(new[] { "b", "c" }).ShouldBeJson("['b','c']");
    }

    [Test]
    public void Lists_merge_as_the_options_say()
    {
        Dyn Merged(ListMerge lists) =>
            Tree["[{'id':1,'a':1},{'id':2},5]"]
                .Extend(Tree["[{'id':2.0,'b':2},{'id':3},5]"], new MergeOptions { Lists = lists });
        Merged(ListMerge.Union).ShouldMatchJson(Q("[{'id':1,'a':1},{'id':2},5,{'id':2,'b':2},{'id':3}]"));
        Merged(ListMerge.ByIndex).ShouldMatchJson(Q("[{'id':2,'a':1,'b':2},{'id':3},5]"));
        Merged(ListMerge.ByKey("id")).ShouldMatchJson(Q("[{'id':1,'a':1},{'id':2,'b':2},5,{'id':3}]"));
    }

    [TestCase(NullMerge.Keep, "{'a':null,'n':{'x':null}}")]
    [TestCase(NullMerge.Skip, "{'a':1,'n':{}}")]
    [TestCase(NullMerge.Delete, "{'n':{}}")]
    public void Nulls_do_as_the_options_say(NullMerge nulls, string expected) =>
        Tree["{'a':1}"]
            .Extend(Tree["{'a':null,'n':{'x':null}}"], new MergeOptions { Nulls = nulls })
            .ShouldBeJson(expected);

    [Test]
    public void Ignoring_case_keeps_the_first_spelling() =>
        Tree["{'Db':{'Title':1}}"]
            .Extend(Tree["{'db':{'TITLE':2,'id':1},'DB':{'ID':2}}"], new MergeOptions { IgnoreCase = true })
            .ShouldBeJson("{'Db':{'Title':2,'id':2}}");

    [Test]
    public void Strict_kinds_name_the_place() =>
        Fails<DynTypeException>(
            () =>
                Tree["{'db':{'port':1,'user':null}}"]
                    .Extend(new { db = new { user = "u", port = "1" } }, new MergeOptions { StrictKinds = true }),
            "At db.port: Expected a number like the value it replaces, found a string."
        );

    [Test]
    public void Options_for_a_subtree_apply_there_alone()
    {
        var options = new MergeOptions { Nulls = NullMerge.Delete }
            .At("*.x.y", new MergeOptions { Lists = ListMerge.Append })
            .At("**.whole", MergeOptions.Replace);
        Tree["{'s':{'x.y':{'l':[1],'n':1},'l':[1],'whole':{'a':1}}}"]
            .Extend(Tree["{'s':{'x.y':{'l':[2],'n':null},'l':[2],'whole':{'b':2}}}"], options)
            .ShouldBeJson("{'s':{'x.y':{'l':[1,2]},'l':[2],'whole':{'b':2}}}");
    }
}
