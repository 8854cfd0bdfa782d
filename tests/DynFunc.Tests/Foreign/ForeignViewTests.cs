using System.Data.Common;
using System.Dynamic;
using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Dapper;
using Microsoft.AspNetCore.Http;
using Microsoft.Data.Sqlite;
using MongoDB.Bson;
using Newtonsoft.Json.Linq;
using NodaTime;

namespace DynFunc.Tests;

public class ForeignViewTests
{
    private enum Level : byte
    {
        Low,
        High,
    }

    [Test]
    public void Members_stay_in_reach_of_what_is_text_or_refused()
    {
        var view = Dyn.From(
            new
            {
                day = new LocalDate(2024, 3, 5),
                file = new FileInfo("a.txt"),
                culture = new CultureInfo("nb-NO"),
                text = new StringBuilder("abc"),
                xml = XElement.Parse("<a>x</a>"),
            }
        );
        view.Pick("day.Year", "file.Name", "culture.Name", "text.Length", "xml.Value")
            .ShouldBeJson(
                "{'day':{'Year':2024},'file':{'Name':'a.txt'},'culture':{'Name':'nb-NO'},'text':{'Length':3},'xml':{'Value':'x'}}"
            );
        (view.Get<int>("day.Month"), (int)view["day"]["Day"], (int)view.Eval("day.Year")).ShouldBe((3, 5, 2024));
        Fails<DynTypeException>(() => Dyn.From(new BsonDocument("a", 1)).Get("a", 0))
            .Message.ShouldContain("MapToDotNetValue");
    }

    [Test]
    public void Ids_from_the_same_second_do_not_join() =>
        Dyn.From(new[] { new { id = ObjectId.Parse("65e6ed200000000000000001") } })
            .Join(new[] { new { id = ObjectId.Parse("65e6ed200000000000000002") } }, "id")
            .ShouldBeJson("[]");

    [Test]
    public void Private_state_is_an_error_only_where_it_is_data()
    {
        Dyn.From(
                new
                {
                    none = new Stateless(),
                    plain = new object(),
                    cached = new Cached { Name = "n" },
                }
            )
            .ShouldBeJson("{'none':{},'plain':{},'cached':{'Name':'n','Loud':'N'}}");
        Fails<DynTypeException>(
            () => Dyn.From(new Sealed(1)).ToJson(),
            "Sealed keeps its data private, and has no text form that gives it back. Add a handler with Handlers.Put<Sealed>(name, read, convert)."
        );
        Fails<DynTypeException>(() => Dyn.From(new Money(5, "NOK")).ToJson())
            .Message.ShouldStartWith("Money keeps data in cents, which no public member shows.");
        Fails<DynTypeException>(() => Dyn.From(new Rounded(1.25)).ToJson())
            .Message.ShouldContain("Handlers.Put<Rounded>");
        Dyn.From(new Rounded(1)).ShouldBeJson("'1'");
    }

    [Test]
    public void A_converter_attribute_gives_the_form_of_private_state()
    {
        Dyn.From(new Code(7)).ShouldBeJson("7");
        J("7").As<Code>().ShouldBe(new Code(7));
    }

    [Test]
    public async Task A_reader_is_rows_and_a_record_a_map()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        DbDataReader Read(string sql = "select 1 as id, null as note union all select 2, 'b'") =>
            new SqliteCommand(sql, connection).ExecuteReader();
        const string Rows = "[{'id':1,'note':null},{'id':2,'note':'b'}]";

        Dyn.From(Read()).ShouldBeJson(Rows);
        Dyn.From(Read().Cast<DbDataRecord>()).ShouldBeJson(Rows);
        Dyn.From(Dyn.ReadRows(Read())).ShouldBeJson(Rows);
        Dyn.From(await Dyn.ReadRowsAsync(Read()).ToListAsync()).ShouldBeJson(Rows);
        Dyn.From((object)connection.Query("select 1 as id, null as note union all select 2, 'b'")).ShouldBeJson(Rows);
        Dyn.From(Read("select 1 where 0")).ShouldBeJson("[]");

        var reader = Read();
        var seen = new List<Dyn>();
        while (reader.Read())
            seen.Add(Dyn.From(reader));
        Dyn.From(seen).ShouldBeJson(Rows);
        Fails<DynTypeException>(() => Dyn.From(reader)).Message.ShouldContain("read to its end already");
        Fails<DynTypeException>(() => Dyn.From(Read("select 1 as id, 2 as id")))
            .Message.ShouldContain("both named \"id\"");
        Dyn.ReadRows(Read("with recursive n(i) as (select 1 union all select i + 1 from n) select i from n"))
            .First()
            .ShouldBeJson("{'i':1}");
    }

    [Test]
    public void A_request_is_maps_whose_lone_values_convert()
    {
        var request = new DefaultHttpContext().Request;
        request.QueryString = new("?Page=2&tag=a&tag=b&one=x&blank=");
        request.Headers.Cookie = "theme=dark";
        request.Headers.Authorization = "secret";
        request.Form = new FormCollection(new() { ["age"] = "7" });

        var query = Dyn.From(request.Query);
        (query.Get("page", 1), query.Get<int?>("blank"), query.Get<string>("one[0]"), query["one"].Count).ShouldBe(
            (2, null, "x", 1)
        );
        (query.Get<string[]>("tag").Length, query.Get<string[]>("one").Single()).ShouldBe((2, "x"));
        query.Get("one[*]").ShouldBeJson("['x']");
        Dyn.From(new { request.Cookies, request.Form }).ShouldBeJson("{'Cookies':{'theme':'dark'},'Form':{'age':'7'}}");
        Dyn.From(request.Headers).Omit("authorization").ShouldBeJson("{'Cookie':'theme=dark'}");

        using var message = new HttpResponseMessage { Headers = { { "X-Left", "9" } } };
        Dyn.From(message.Headers).Get<int>("x-left").ShouldBe(9);
        Dyn.From("one two three".Split(' ').ToLookup(word => word.Length))
            .ShouldBeJson("{'3':['one','two'],'5':['three']}");
        Dyn.From(new List<KeyValuePair<string, int>> { new("a", 1) }).ShouldBeJson("[{'Key':'a','Value':1}]");
    }

    [Test]
    public void Dynamic_members_are_read_if_they_are_listed()
    {
        Dyn.From(new Listed()).ShouldBeJson("{'Declared':1,'a':'A'}");
        Dyn.From(new Listed()).Get("b").ShouldBeMissing();
        Dyn.From(new Unlisted()).Get("b").ShouldBeJson("'B'");
        Fails<DynTypeException>(() => Dyn.From(new Unlisted()).ToJson()).Message.ShouldContain("GetDynamicMemberNames");
    }

    [Test]
    public void Odd_values_show_their_data_or_are_refused()
    {
        Dyn.From(new { l = Level.High }).Eval("l in @0", new[] { Level.High }).ShouldBeJson("true");
        Dyn.From(new JArray(new JRaw(5), new JRaw(true), new JRaw((object)null))).ShouldBeJson("[5,true,null]");
        Fails<DynTypeException>(() => Dyn.From(AsyncEnumerable.Range(1, 2))).Message.ShouldContain("ToListAsync");
        Fails<DynTypeException>(() => Dyn.From(new List<int>().GetEnumerator())).Message.ShouldContain("not data");
    }

    [Test]
    public void A_caught_exception_is_a_map()
    {
        var caught = Should.Throw<AggregateException>(() => Task.FromCanceled(new(true)).Wait());
        var written = Dyn.Parse(Dyn.From(caught).ToJson());
        written.Get("**.Type").Head().ShouldBeJson("'System.AggregateException'");
        written.Get<string>("InnerException.Type").ShouldBe(typeof(TaskCanceledException).FullName);
        written.Get<string>("StackTrace").ShouldBe(caught.StackTrace);
    }

    [TestCase(
        "<?xml version='1.0'?><a xmlns:n='urn:n' id='007'><n:b>1</n:b><c/><d></d><e k='v'>t</e><f>1</f><f><![CDATA[<x>]]></f></a>"
    )]
    [TestCase("<a><!-- one --><b>1</b><!-- two --></a>")]
    public void XML_is_as_Newtonsoft_maps_it(string xml)
    {
        var document = new XmlDocument();
        document.LoadXml(xml);
        var expected = JObject.Parse(Newtonsoft.Json.JsonConvert.SerializeXNode(XDocument.Parse(xml)));
        expected.SelectToken("a['#comment']")?.Parent.Remove();
        Dyn.From(XDocument.Parse(xml)).ShouldMatchJson(expected.ToString());
        Dyn.From(document).ShouldMatchJson(expected.ToString());
        Dyn.From(XElement.Parse(xml)).Get("a").ShouldMatchJson(expected["a"].ToString());
    }

    [Test]
    public void Deep_XML_stops_at_the_limit() =>
        SmallStack.Run(() =>
        {
            static XElement Nested(int depth) =>
                XElement.Parse(string.Concat(Enumerable.Repeat("<a>", depth).Concat(Enumerable.Repeat("</a>", depth))));

            Dyn.From(Nested(200)).ToJson().ShouldNotBeEmpty();
            Fails<DynLimitException>(() => Dyn.From(Nested(5000)));
        });

    [Test]
    public void A_view_does_not_keep_a_collectible_assembly_loaded()
    {
        var type = ViewAndBindCollectible();
        for (int i = 0; i < 20 && type.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        type.IsAlive.ShouldBeFalse();
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static WeakReference ViewAndBindCollectible()
    {
        var assembly = System.Reflection.Emit.AssemblyBuilder.DefineDynamicAssembly(
            new("Plugin"),
            System.Reflection.Emit.AssemblyBuilderAccess.RunAndCollect
        );
        var builder = assembly.DefineDynamicModule("Plugin").DefineType("Row", System.Reflection.TypeAttributes.Public);
        builder.DefineField("N", typeof(int), System.Reflection.FieldAttributes.Public);
        var type = builder.CreateType();
        var view = Dyn.From(
            typeof(Dyn).GetMethod(nameof(Dyn.As)).MakeGenericMethod(type.MakeArrayType()).Invoke(J("[{'N':1}]"), null)
        );
        GC.Collect();
        view.ShouldBeJson("[{'N':1}]");
        return new WeakReference(type);
    }

    private sealed class Stateless;

    private sealed class Sealed(int number)
    {
        public bool Is(int other) => number == other;
    }

    private sealed class Cached
    {
        private readonly List<string> _log = ["made"];
        private string _upper;

        public string Name { get; set; }

        public string Loud => _upper ??= Name.ToUpperInvariant();

        public void Note(string line) => _log.Add(line);
    }

    private readonly struct Money(long cents, string currency)
    {
        public string Currency { get; } = currency;

        public bool IsFree() => cents == 0;
    }

    /// <summary>Its text form drops digits.</summary>
    private readonly struct Rounded(double exact)
    {
        public static Rounded Parse(string text) => new(double.Parse(text, CultureInfo.InvariantCulture));

        public override string ToString() => exact.ToString("0", CultureInfo.InvariantCulture);
    }

    [System.Text.Json.Serialization.JsonConverter(typeof(Converter))]
    private readonly struct Code(int number)
    {
        private readonly int _number = number;

        private sealed class Converter : System.Text.Json.Serialization.JsonConverter<Code>
        {
            public override Code Read(
                ref System.Text.Json.Utf8JsonReader reader,
                Type typeToConvert,
                System.Text.Json.JsonSerializerOptions options
            ) => new(reader.GetInt32());

            public override void Write(
                System.Text.Json.Utf8JsonWriter writer,
                Code value,
                System.Text.Json.JsonSerializerOptions options
            ) => writer.WriteNumberValue(value._number);
        }
    }

    private class Unlisted : DynamicObject
    {
        public override bool TryGetMember(GetMemberBinder binder, out object result)
        {
            result = binder.Name.ToUpperInvariant();
            return true;
        }
    }

    private sealed class Listed : Unlisted
    {
        public int Declared { get; } = 1;

        public override IEnumerable<string> GetDynamicMemberNames() => ["a"];
    }
}
