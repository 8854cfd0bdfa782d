namespace DynFunc.Tests;

public class RootSignTests(Representation tree) : OnEveryTree(tree)
{
    private Dyn Doc => Tree["{'db':{'password':'p','hosts':[1,2]},'version':1}"];

    [Test]
    public void A_leading_dollar_is_the_root_in_every_verb([Values("$.db.password", "$['db'].password")] string path)
    {
        (Doc.Get<string>(path), Doc.Get(path, "none"), Doc.Has(path)).ShouldBe(("p", "p", true));
        Doc.Require(path).ShouldBeJson("'p'");
        Doc.Omit(path).ShouldBeJson("{'db':{'hosts':[1,2]},'version':1}");
        Doc.Remove(path).ShouldBeJson("{'db':{'hosts':[1,2]},'version':1}");
        Doc.Pick(path).ShouldBeJson("{'db':{'password':'p'}}");
        Doc.Set(path, 0).ShouldBeJson("{'db':{'password':0,'hosts':[1,2]},'version':1}");
        Doc.Update(path, old => old + "q")["db"]["password"].ShouldBeJson("'pq'");
        Dyn.Missing.Set(path, 0).ShouldBeJson("{'db':{'password':0}}");
        Dyn.List(Doc).Pluck(path).ShouldBeJson("['p']");
        JsonText.Parse(Doc.ToJson()).Set(path, 0).ToString().ShouldBe(Doc.ToJson().Replace("\"p\"", "0"));
        DynPath.Parse(path).ToPointer().ShouldBe("/db/password");
    }

    [Test]
    public void It_goes_with_indexes_wildcards_any_case_and_errors()
    {
        Tree["[{'a':1},{'a':2}]"].Get("$[1].a").ShouldBeJson("2");
        Tree["[{'a':1},{'a':2}]"].Remove("$[*].a").ShouldBeJson("[{},{}]");
        Doc.Omit("$.**.password", "$.db.hosts[0]")["db"].ShouldBeJson("{'hosts':[2]}");
        Doc.Get(DynPath.Parse("$.VERSION", ignoreCase: true)).ShouldBeJson("1");
        Doc.Get("$.$.version").ShouldBeMissing();
        Fails<DynSyntaxException>(() => Doc.Omit("$..password")).Message.ShouldContain("For any depth, write **");
        JsonText.Parse("[[1]]").Append("$[0]", 2).Remove("$[0][0]").Value.ShouldBeJson("[[2]]");
        Fails<DynPathException>(() => Doc.Require("$.db.host")).Message.ShouldStartWith("No \"host\" under db");
    }

    [Test]
    public void It_serves_Pick_and_Omit_on_a_list_and_the_options_of_a_merge()
    {
        var rows = Tree["[{'a':1,'b':2}]"];
        Dyn.List(rows.Omit("$[*].a"), rows.Pick("$[0].a")).ShouldBeJson("[[{'b':2}],[{'a':1}]]");
        Fails<DynTypeException>(() => rows.Omit("$.a")).Message.ShouldEndWith("write [*].a.");
        var options = new MergeOptions().At("$.db.hosts", new() { Lists = ListMerge.Append });
        Doc.Extend(J("{'db':{'hosts':[3]}}"), options).Get("db.hosts").ShouldBeJson("[1,2,3]");
    }

    [Test]
    public void Get_reads_what_QueryPaths_prints()
    {
        var doc = Tree.Of("""{"a.b":[{"it's":1,"\\\"\n\u0001":2,"":3,"*":4,"0":5,"$":{"é😀":6}}]}""");
        foreach (string query in new[] { "$", "$..*" })
            doc.QueryPaths(query).Map(path => doc.Get(path.ToString())).ToJson().ShouldBe(doc.Query(query).ToJson());
        doc.QueryPaths("$..*").Count.ShouldBe(9);
    }

    [Test]
    public void A_key_of_the_value_wins()
    {
        var doc = Tree["{'$':{'id':1},'id':2,'n':3}"];
        Dyn.List(doc.Get("$.id"), doc.Get("$.n"), doc.Get("$")).ShouldBeJson("[1,null,{'id':1}]");
        doc.Set("$.n", 4).Omit("$.id").ShouldBeJson("{'$':{'n':4},'id':2,'n':3}");
        Tree["{'$.id':1,'id':2}"].Get("$.id").ShouldBeJson("1");
    }

    [Test]
    public void A_quoted_or_stored_dollar_is_always_a_key()
    {
        foreach (var path in new[] { DynPath.Parse("['$'].id"), DynPath.Of("$", "id"), DynPath.FromPointer("/$/id") })
        {
            Tree["{'id':2}"].Set(path, 1).ShouldBeJson("{'id':2,'$':{'id':1}}");
            Tree["{'id':2}"].Get(path.ToString()).ShouldBeMissing();
        }

        Tree["{'$.id':1,'$.tags[0]':2}"].Unflatten().ShouldBeJson("{'$':{'id':1,'tags':[2]}}");
        Tree["{'id':2}"].Remove("$").Set("$", 1).ShouldBeJson("{'id':2,'$':1}");
        Doc.Has("$").ShouldBeFalse();
    }
}
