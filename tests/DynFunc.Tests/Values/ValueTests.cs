using System.Runtime.CompilerServices;
using CsCheck;

namespace DynFunc.Tests;

public class ValueTests(Representation tree) : OnEveryTree(tree)
{
    [Test]
    public void Children_are_reached_by_key_index_and_enumeration()
    {
        var value = Tree["{'b':[1,null,'x'],'a.b':true}"];
        value.Count.ShouldBe(2);
        value.Entries.Select(entry => entry.Key).ShouldBe(["b", "a.b"]);
        value["a.b"].ShouldBeJson("true");
        value["b"].Items.Select(item => item.Kind).ShouldBe([DynKind.Number, DynKind.Null, DynKind.String]);
        value["b"][-1].ShouldBeJson("'x'");
        value["b"][3].ShouldBeMissing();
        value["B"].ShouldBeMissing();
        value["no"]["such"][0].ShouldBeMissing();
        var seen = new List<string>();
        foreach (var item in value["b"])
            seen.Add(item.ToString());
        seen.ShouldBe(["1", "null", "x"]);
    }

    [Test]
    public void The_total_order_goes_by_kind_then_value()
    {
        var values = Tree[
            "[null,false,true,-1,2.5,9007199254740992,9007199254740993,'','B','a',[],[1],[1,2],[2],{},{'a':1},{'a':2},{'b':0}]"
        ]
            .Items.Prepend(Dyn.Missing)
            .ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            for (int j = 0; j < values.Length; j++)
            {
                Math.Sign(values[i].CompareTo(values[j])).ShouldBe(i.CompareTo(j));
                (values[i] == values[j]).ShouldBe(i == j);
            }
        }
    }

    [Test]
    public void Equal_values_hash_alike_across_representations() =>
        Generate.Document.Holds(json =>
        {
            var (ours, theirs) = (Dyn.Parse(json), Tree.Of(json));
            (ours == theirs).ShouldBeTrue();
            ours.CompareTo(theirs).ShouldBe(0);
            ours.GetHashCode().ShouldBe(theirs.GetHashCode());
        });

    [Test]
    public void Equality_agrees_with_System_Text_Json() =>
        Gen.Select(Generate.Document, Generate.Document)
            .Holds(pair => (Tree.Of(pair.Item1) == Dyn.Parse(pair.Item2)).ShouldBe(SameJson(pair.Item1, pair.Item2)));

    [Test]
    public void Key_order_plays_no_part_in_equality()
    {
        var (a, b) = (Tree["{'a':1,'b':{'c':2,'d':3.0}}"], J("{'b':{'d':3,'c':2},'a':1}"));
        (a == b, a.CompareTo(b), a.GetHashCode()).ShouldBe((true, 0, b.GetHashCode()));
    }

    [Test]
    public void Every_export_holds_the_same_value() =>
        Generate.Document.Holds(
            json =>
            {
                var value = Tree.Of(json);
                string[] exports =
                [
                    value.ToJson(),
                    value.ToJson(indented: true),
                    value.Snapshot().ToJson(),
                    value.ToJToken().ToString(Newtonsoft.Json.Formatting.None),
                    value.ToJsonNode()?.ToJsonString() ?? "null",
                    System.Text.Json.JsonSerializer.Serialize(value.ToPlain()),
                    System.Text.Json.JsonSerializer.Serialize(value),
                    Newtonsoft.Json.JsonConvert.SerializeObject(value),
                ];
                exports.ShouldAllBe(export => SameJson(export, json));
            },
            runs: 300
        );
}

public class ViewTests
{
    [Test]
    public void A_value_is_sixteen_bytes_and_its_default_is_Missing()
    {
        Unsafe.SizeOf<Dyn>().ShouldBe(16);
        (default(Dyn).Kind, Dyn.Missing.Exists, Dyn.Missing.IsNull, Dyn.Missing.IsNullOrMissing).ShouldBe(
            (DynKind.Missing, false, false, true)
        );
        (Dyn.Missing == Dyn.Null).ShouldBeFalse();
    }

    [Test]
    public void A_view_sees_later_changes_and_a_snapshot_does_not()
    {
        var items = new List<int> { 1 };
        var view = Dyn.From(new { items });
        var snapshot = view.Snapshot();
        items.Add(2);
        view.ShouldBeJson("{'items':[1,2]}");
        snapshot.ShouldBeJson("{'items':[1]}");
    }

    [Test]
    public void ToString_never_throws()
    {
        var loop = new Dictionary<string, object>();
        loop["self"] = loop;
        Dyn.From(loop)
            .ToString()
            .ShouldBe("<Map that cannot be shown: Nesting is deeper than 512 levels, or the data refers to itself.>");
        Dyn.List(double.NaN).ToString().ShouldBe("[NaN]");
        (Dyn.Missing.ToString(), Dyn.Null.ToString(), J("'a'").ToString()).ShouldBe(("", "null", "a"));
    }

    [Test]
    public void A_scalar_has_no_children()
    {
        Fails<DynTypeException>(() => J("1").Count, "Expected a list or a map, found a number.");
        Fails<DynTypeException>(() => J("{}").Items, "Expected a list, found a map.");
        Fails<DynTypeException>(() => J("[]").Entries, "Expected a map, found a list.");
    }

    [Test]
    public void Dump_prints_a_table_for_rows_and_JSON_for_the_rest()
    {
        var writer = new StringWriter { NewLine = "\n" };
        J("[{'id':1,'name':'Ada'},{'id':22,'tags':[1]}]").Dump(writer)[0].Dump(writer)["none"].Dump(writer);
        writer
            .ToString()
            .ShouldBe(
                Q(
                    "id  name  tags\n--  ----  ----\n1   Ada\n22        [1]\n{\n  'id': 1,\n  'name': 'Ada'\n}\nMissing\n"
                )
            );
    }

    [TestCase("{'a':[1]}", "{'a':[1]}", 1)]
    [TestCase("[1,2]", "[1,2]", 2)]
    [TestCase("'text'", "'text'", 0)]
    public void A_debugger_shows_JSON_and_the_children(string json, string summary, int children)
    {
        const System.Reflection.BindingFlags Hidden =
            System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance;
        string member = typeof(Dyn)
            .GetCustomAttributes(false)
            .OfType<System.Diagnostics.DebuggerDisplayAttribute>()
            .Single()
            .Value.Trim('{')
            .Split(',')[0];
        typeof(Dyn).GetProperty(member, Hidden).GetValue(J(json)).ShouldBe(Q(summary));
        var proxy = Type.GetType(
            typeof(Dyn)
                .GetCustomAttributes(false)
                .OfType<System.Diagnostics.DebuggerTypeProxyAttribute>()
                .Single()
                .ProxyTypeName
        );
        ((Array)proxy.GetProperties().Single().GetValue(Activator.CreateInstance(proxy, J(json)))).Length.ShouldBe(
            children
        );
    }
}
