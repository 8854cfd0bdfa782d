using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Newtonsoft.Json.Linq;

namespace DynFunc.Tests;

/// <summary>Binding keeps all the data, or says what it would lose.</summary>
public class LosslessTests
{
    [Flags]
    private enum State
    {
        [EnumMember(Value = "on-hold")]
        Held = 1,

        [JsonStringEnumMemberName("done!")]
        Done = 2,
        InProgress = 4,
    }

    [Test]
    public void Members_without_a_public_setter_are_put_back()
    {
        var account = Account.Open(100);
        var edited = Dyn.From(account).Set("Name", "n");
        foreach (var back in (Account[])[edited.As<Account>(), Dyn.Parse(edited.ToJson()).As<Account>()])
            (back.Name, back.Balance, back.Id, back.Moves.Single(), back.Label).ShouldBe(
                ("n", 100m, account.Id, 100m, "n: 100")
            );
    }

    [Test]
    public void A_value_that_cannot_be_put_back_is_an_error()
    {
        Fails<DynTypeException>(() => J("{'n':2}").As<Guarded>())
            .Message.ShouldStartWith("At n: Number in Guarded has no setter that its serializer would use");
        J("{'n':'0','IsAdmin':true,'is_admin':true}").As<Guarded>().IsAdmin.ShouldBeFalse();
        Fails<DynTypeException>(() => J("{'Twice':4}").As<Ticker>()).Message.ShouldContain("Handlers.Put<Ticker>");
    }

    [Test]
    public void Names_match_across_naming_styles_where_no_other_does()
    {
        J("{'first_name':'Ann','last-name':'Lee','Tags':{'a_b':1}}")
            .As<Person>()
            .ShouldSatisfyAllConditions(
                person => (person.FirstName, person.LastName).ShouldBe(("Ann", "Lee")),
                person => person.Tags.Keys.ShouldBe(["a_b"])
            );
        J("{'first_name':'x','firstname':'Ann'}").As<Person>().FirstName.ShouldBe("Ann");
        Fails<DynTypeException>(
            () => J("{'first_name':1,'first-name':2}").As<Person>(),
            "The keys \"first_name\" and \"first-name\" could both mean FirstName."
        );
    }

    [Test]
    public void A_listed_derived_type_comes_back_and_no_other_is_loaded()
    {
        Shape[] shapes = [new Circle(2), new Shape()];
        string json = Dyn.From(shapes).ToJson();
        json.ShouldBe(JsonSerializer.Serialize(shapes));
        Dyn.Parse(json).AsStrict<Shape[]>().ShouldBe(shapes);
        Dyn.From(shapes[0]).Set("Radius", 3).As<Shape>().ShouldBe(new Circle(3));
        Fails<DynTypeException>(
            () => J("{'$type':'System.IO.FileInfo'}").As<Shape>(),
            "At $type: Expected one of circle, 4 (Shape), found a string that is none of them."
        );
        Fails<DynTypeException>(() => J("{'$type':4}").As<Circle>());
    }

    [Test]
    public void Extension_data_goes_in_and_out_as_in_its_serializer()
    {
        const string Json = "{'Id':1,'x':[4.5],'Hidden':2}";
        Dyn.From(J(Json).AsStrict<StjExtended>())
            .ToJson()
            .ShouldBe(JsonSerializer.Serialize(JsonSerializer.Deserialize<StjExtended>(Q(Json))));
        Dyn.From(J(Json).As<NewtonsoftExtended>())
            .ToJson()
            .ShouldBe(Newtonsoft.Json.JsonConvert.SerializeObject(JObject.Parse(Json).ToObject<NewtonsoftExtended>()));
        Dyn.From(J("{'Rest':{'x':1}}").As<StjExtended>()).Get("Rest.x").ShouldBeJson("1");
    }

    [TestCase("on-hold", "Held")]
    [TestCase("done!, ON-HOLD", "Held, Done")]
    [TestCase("in_progress", "InProgress")]
    public void An_enum_takes_its_serializers_spellings(string text, string name) =>
        ((Dyn)text).As<State>().ToString().ShouldBe(name);

    [Test]
    public void Blank_text_is_null_for_a_nullable_value()
    {
        J("['',' ','1']").As<int?[]>().ShouldBe([null, null, 1]);
        (J("' '").As<char?>(), J("''").As<DateTime?>(), J("''").As<string>()).ShouldBe((' ', null, ""));
    }

    [Test]
    public void A_ragged_grid_is_an_error() =>
        Fails<DynTypeException>(
            () => J("[[1,2],[3]]").As<int[,]>(),
            "At [1]: Expected 2 items like the first row, found 1 item."
        );

    [Test]
    public void Defaults_that_instances_share_are_left_alone_and_comparers_kept()
    {
        var bound = J("{'Hosts':['b'],'Limits':{'A':1}}").As<Sharing>();
        (bound.Hosts.Single(), Sharing.Shared.Single(), bound.Limits["a"]).ShouldBe(("b", "a", 1));
        Dyn.From(bound).As<Sharing>().Limits["a"].ShouldBe(1);
        Fails<DynTypeException>(() => J("{'Direct':['b']}").As<Sharing>()).Message.ShouldContain("all instances share");
        Sharing.Shared.ShouldBe(["a"]);
    }

    [Test]
    public void Strict_binding_refuses_unknown_keys_and_absent_arguments()
    {
        Fails<DynPathException>(
            () => J("[{'Radius':1,'Radios':2}]").AsStrict<Circle[]>(),
            "At [0].Radios: Circle has no such member. Did you mean \"Radius\"?"
        );
        Fails<DynTypeException>(
            () => J("{'FirstName':'a'}").AsStrict<Person>(),
            "At LastName: Expected a value for this argument of Person, found none."
        );
    }

    [Test]
    public void The_users_serializer_converts_both_ways()
    {
        var options = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.KebabCaseUpper };
        var serializer = new Newtonsoft.Json.JsonSerializer
        {
            ContractResolver = new Newtonsoft.Json.Serialization.CamelCasePropertyNamesContractResolver(),
        };
        var person = new Person("a", "b");
        Dyn.Serialize(person, options).Keys().ShouldBeJson("['FIRST-NAME','LAST-NAME','TAGS']");
        Dyn.Serialize(person, serializer).Keys().ShouldBeJson("['firstName','lastName','tags']");
        (
            Dyn.Serialize(person, options).Deserialize<Person>(options),
            Dyn.Serialize(person, serializer).Deserialize<Person>(serializer)
        ).ShouldBe((person, person));

        Fails<DynTypeException>(
            () => J("{'TAGS':{'a':'secret'}}").Deserialize<Person>(options),
            "At TAGS.a: The serializer cannot read Person: it threw JsonException."
        );
        Fails<DynTypeException>(() => J("{'tags':{'a':'secret'}}").Deserialize<Person>(serializer))
            .ToString()
            .ShouldNotContain("secret");
    }

    private sealed record Person(string FirstName, string LastName, Dictionary<string, int> Tags = null);

    [JsonDerivedType(typeof(Circle), "circle")]
    [JsonDerivedType(typeof(Square), 4)]
    private record Shape;

    private sealed record Circle(int Radius) : Shape;

    private sealed record Square(int Side) : Shape;

    private sealed class Account
    {
        private readonly List<decimal> _moves = [];

        private Account() { }

        public Guid Id { get; } = Guid.NewGuid();

        public string Name { get; set; }

        public decimal Balance { get; private set; }

        public IReadOnlyList<decimal> Moves => _moves.AsReadOnly();

        public string Label => $"{Name}: {Balance}";

        public static Account Open(decimal amount) => new() { Balance = amount, _moves = { amount } };
    }

    private sealed class Guarded
    {
        [JsonPropertyName("n")]
        public int Number { get; private set; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)]
        public bool IsAdmin { get; set; }
    }

    private sealed class Ticker
    {
        private int _count;

        public int Twice => _count * 2;

        public void Tick() => _count++;
    }

    private sealed class StjExtended
    {
        public int Id { get; set; }

        [JsonIgnore]
        public int Hidden { get; set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement> Rest { get; set; }
    }

    private sealed class NewtonsoftExtended
    {
        [Newtonsoft.Json.JsonExtensionData]
        private readonly Dictionary<string, JToken> _rest = [];

        public int Id { get; set; }

        public bool Has(string key) => _rest.ContainsKey(key);
    }

    private sealed class Sharing
    {
        public static readonly List<string> Shared = ["a"];

        public List<string> Hosts { get; } = Shared;

        public List<string> Direct => Limits is null ? null : Shared;

        public Dictionary<string, int> Limits { get; set; } = new(StringComparer.OrdinalIgnoreCase);
    }
}
