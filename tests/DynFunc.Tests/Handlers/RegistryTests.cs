using System.Globalization;
using System.Xml.Linq;

namespace DynFunc.Tests;

public class RegistryTests
{
    [Test]
    public void A_handler_reads_and_produces_its_type_until_it_is_undone()
    {
        var order = new { price = new Money(5), all = new[] { new Money(1) } };
        using (
            Handlers.Put<Money>(
                "money",
                money => $"${money.Cents}",
                value => new Money(int.Parse(value.As<string>()[1..], CultureInfo.InvariantCulture))
            )
        )
        {
            Dyn.From(order).ShouldBeJson("{'price':'$5','all':['$1']}");
            J("{'a':['$7',null]}").Get<List<Money?>>("a").ShouldBe([new Money(7), null]);
            J("'$x'").TryAs<Money>(out _).ShouldBeFalse();
            Handlers.All[0].Name.ShouldBe("money");
        }

        Dyn.From(order).ShouldBeJson("{'price':{'Cents':5},'all':[{'Cents':1}]}");
        Handlers.Find("money").ShouldBeNull();
    }

    [Test]
    public void A_built_in_kind_can_be_replaced()
    {
        var view = Dyn.From(
            new
            {
                when = DateTime.UnixEpoch.AddSeconds(9),
                count = 1,
                boxed = (object)2,
            }
        );
        using (
            Handlers.Put<DateTime>(
                "epoch",
                time => (time - DateTime.UnixEpoch).TotalSeconds,
                value => DateTime.UnixEpoch.AddSeconds((double)value)
            )
        )
        using (Handlers.Put<int>("negated", number => -number, value => -(int)(long)value))
        {
            view.ShouldBeJson("{'when':9,'count':-1,'boxed':-2}");
            J("{'Cents':3}").As<Money>().Cents.ShouldBe(-3);
        }

        view.ShouldBeJson("{'when':'1970-01-01T00:00:09Z','count':1,'boxed':2}");
    }

    [Test]
    public void The_handlers_of_string_and_long_can_be_replaced_too()
    {
        var view = Dyn.From(new object[] { "a", 1L });
        using (Handlers.Put<string>("upper", text => text.ToUpperInvariant(), value => value.ToString()))
            view.ShouldBeJson("['A',1]");
        using (Handlers.Put<long>("quoted", number => $"{number}", value => (int)value))
            view.ShouldBeJson("['a','1']");
    }

    [Test]
    public void A_new_tree_type_gets_every_operation()
    {
        using var undo = Handlers.PutTree(new XElementAdapter());
        var view = Dyn.From(
            XElement.Parse("<c><db><port>1</port></db><hosts><item>a</item><item>b</item></hosts></c>")
        );
        view.Get<int>("db.port").ShouldBe(1);
        view.Get("hosts[-1]").ShouldBeJson("'b'");
        view.Extend(new { db = new { user = "u" } }).ShouldBeJson("{'db':{'port':'1','user':'u'},'hosts':['a','b']}");
        view.Query("$..port").ShouldBeJson("['1']");
    }

    [Test]
    public void Match_takes_the_branch_of_the_kind()
    {
        static string Name(Dyn value) =>
            value.Match(
                text: s => s,
                number: _ => "number",
                boolean: b => $"{b}",
                list: _ => "list",
                map: _ => "map",
                @null: () => "null",
                otherwise: _ => "other"
            );
        J("['s',1,true,[],{},null]")
            .Items.Append(Dyn.Missing)
            .Select(Name)
            .ShouldBe(["s", "number", "True", "list", "map", "null", "other"]);
        Fails<DynTypeException>(() => J("1").Match(text: s => s), "Match has no branch for a number.");
    }

    [Test]
    public void MapLeaves_reaches_each_kind_at_any_depth() =>
        J("{'a':[' x ',1,{'b':true,'c':null}],'d':{}}")
            .MapLeaves(
                new KindHandlers
                {
                    String = s => s.Trim(),
                    Number = n => n + 1,
                    Boolean = b => !b,
                    Null = () => Dyn.Missing,
                }
            )
            .ShouldBeJson("{'a':['x',2,{'b':false}],'d':{}}");

    private record struct Money(int Cents);

    private sealed class XElementAdapter() : TreeAdapter("xelement", typeof(XElement))
    {
        public override Dyn Read(object value) =>
            (XElement)value is { HasElements: false } leaf ? leaf.Value
            : ((XElement)value).Element("item") is null ? MapView(value)
            : ListView(value);

        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
            ((XElement)node).Elements().Select(child => KeyValuePair.Create(child.Name.LocalName, Read(child)));

        public override IEnumerable<Dyn> Items(object node) => ((XElement)node).Elements().Select(Read);
    }
}
