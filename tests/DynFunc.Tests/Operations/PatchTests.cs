using CsCheck;

namespace DynFunc.Tests;

public class PatchTests(Representation tree) : OnEveryTree(tree)
{
    [Test]
    public void Patching_by_the_diff_gives_the_other_value() =>
        Gen.Select(Generate.Document, Generate.Document)
            .Holds(pair =>
                Tree.Of(pair.Item1).Patch(Tree.Of(pair.Item1).Diff(Tree.Of(pair.Item2))).ShouldMatchJson(pair.Item2)
            );

    [TestCase("{'a':12,'b':[1]}", "{'b':[1.0],'a':12.0}", "[]")]
    [TestCase(
        "{'a/b':1,'c':2}",
        "{'a/b':null,'d':3}",
        "[{'op':'replace','path':'/a~1b','value':null},{'op':'remove','path':'/c'},{'op':'add','path':'/d','value':3}]"
    )]
    [TestCase(
        "[{'id':1,'v':1},{'id':2,'v':2}]",
        "[{'id':2,'v':3}]",
        "[{'op':'remove','path':'/0'},{'op':'replace','path':'/0/v','value':3}]"
    )]
    [TestCase("[1,2,3,4,5]", "[6,7,8,9,0]", "[{'op':'replace','path':'','value':[6,7,8,9,0]}]")]
    public void A_diff_is_short_and_readable(string from, string to, string expected) =>
        Tree[from].Diff(Tree[to]).ShouldBeJson(expected);

    [Test]
    public void A_patch_is_all_or_nothing_and_names_the_operation()
    {
        var value = Tree["{'a':[1]}"];
        Fails<DynPathException>(
            () => value.Patch(Tree["[{'op':'add','path':'/a/-','value':2},{'op':'remove','path':'/a/5'}]"]),
            "Patch operation [1]: There is no value at /a/5."
        );
        value.ShouldBeJson("{'a':[1]}");
    }

    [TestCase("{'a':{'b':1,'c':2}}", "{'a':{'b':null},'d':{'e':null}}", "{'a':{'c':2},'d':{}}")]
    [TestCase("{'a':[{'b':1}]}", "{'a':[null]}", "{'a':[null]}")]
    [TestCase("[1]", "{'a':1,'b':null}", "{'a':1}")]
    [TestCase("{'a':1}", "null", "null")]
    [TestCase("{'a':1}", "'x'", "'x'")]
    public void MergePatch_follows_RFC_7396(string value, string patch, string expected) =>
        Tree[value].MergePatch(Tree[patch]).ShouldBeJson(expected);
}

public class LargePatchTests
{
    [Test]
    public void One_insertion_in_a_long_list_is_one_operation() =>
        Dyn.Range(1, 10_000).Diff(Dyn.Range(0, 10_000)).ShouldBeJson("[{'op':'add','path':'/0','value':0}]");

    [Test]
    public void Edited_lists_are_patched_back_in_no_more_operations_than_edits() =>
        Gen.Select(Gen.Int, Gen.OneOfConst(2, 10, 100_000), Gen.OneOfConst(1, 5, 400))
            .Holds(
                given =>
                {
                    var (random, variety, edits) = (new Random(given.Item1), given.Item2, given.Item3);
                    int[] from = [.. Enumerable.Range(0, 600).Select(_ => random.Next(variety))];
                    var to = from.ToList();
                    for (int i = 0; i < edits; i++)
                    {
                        if (random.Next(2) == 0)
                            to.RemoveAt(random.Next(to.Count));
                        else
                            to.Insert(random.Next(to.Count), random.Next(variety));
                    }

                    var patch = Dyn.From(from).Diff(to);
                    Dyn.From(from).Patch(patch).As<int[]>().ShouldBe(to);
                    if (edits < 400 || variety == 100_000)
                        patch.Count.ShouldBeLessThanOrEqualTo(edits);
                },
                runs: 300
            );

    /// <summary>Anything quadratic would take many minutes here.</summary>
    [Test]
    public void Wholly_different_and_shuffled_lists_are_no_trouble()
    {
        var list = Dyn.Range(1, 200_000);
        list.Diff(Dyn.Range(-200_000, -1)).Count.ShouldBe(1);
        var shuffled = list.Shuffle(new Random(1));
        list.Patch(list.Diff(shuffled)).ToJson().ShouldBe(shuffled.ToJson());
    }

    [Test]
    public void Copies_that_double_the_document_end_in_a_limit_error() =>
        Fails<DynLimitException>(() =>
            J("[1]")
                .Patch(
                    Dyn.Range(1, 200)
                        .Map(_ => new
                        {
                            op = "copy",
                            from = "",
                            path = "/-",
                        })
                )
        )
            .Message.ShouldEndWith("add more than 1 GiB to the document.");
}
