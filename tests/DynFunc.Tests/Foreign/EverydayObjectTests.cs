using System.Net;

namespace DynFunc.Tests;

/// <summary>What people do with ordinary .NET objects. LINQ and the serializers give the expected values.</summary>
public class EverydayObjectTests
{
    private static readonly HttpStatusCode[] s_codes =
    [
        HttpStatusCode.NotFound,
        HttpStatusCode.OK,
        HttpStatusCode.BadGateway,
        HttpStatusCode.Created,
    ];

    [Test]
    public async Task A_typed_step_gets_the_object_that_the_step_before_gave()
    {
        var names = new Dictionary<string, object>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 };
        (await Callable.Run(() => names).Then((Dictionary<string, object> same) => same["A"] is int)).ShouldBeJson(
            "true"
        );
        (await Callable.Run(() => new List<int> { 1 }).Then((List<int> list) => list.Add(2))).ShouldBeJson("[1,2]");
        (await Callable.Run(() => new List<int> { 1 }).Then((long[] other) => other.Length)).ShouldBeJson("1");
    }

    [Test]
    public void A_constructor_is_called_as_CSharp_calls_it()
    {
        Dyn.Parse("""{"a":1}""").As<ByReference>().ShouldBe(new ByReference(1));
        Should.Throw<DynTypeException>(() => Dyn.Parse("{}").As<ByReference>());
        Dyn.Parse("{}").As<Sizes>().ShouldBe(new Sizes());
    }

    [Test]
    public void A_Lazy_comes_back_with_its_value()
    {
        Dyn.Parse(Dyn.From(new Lazy<int>(() => 7)).ToJson()).As<Lazy<int>>().Value.ShouldBe(7);
        Dyn.Parse("true").As<Lazy<bool>>().Value.ShouldBeTrue();
        Dyn.Parse("[1]").As<Lazy<int[]>>().Value.ShouldBe([1]);
        Should.Throw<DynTypeException>(() => Dyn.Parse("""{"a":1}""").As<Lazy<int>>());
    }

    [Test]
    public void The_members_of_a_collection_or_a_primitive_kind_can_be_read()
    {
        int[] numbers = [1, 2, 3];
        Dyn.From(numbers.GroupBy(n => n % 2))
            .Map("{Key, n: Count()}")
            .ShouldBeJson("[{'Key':1,'n':2},{'Key':0,'n':1}]");
        var page = Dyn.From(new { page = new Page(9) { 1 } });
        page.Get("page.Total").ShouldBeJson("9");
        page.Get("page.Capacity").Exists.ShouldBeFalse();
        page.ShouldBeJson("{'page':[1]}");

        var row = Dyn.From(
            new
            {
                u = new Uri("https://a.example/x"),
                v = new Version(3, 1),
                d = new DateTime(2024, 3, 5, 6, 0, 0),
            }
        );
        row.Eval("[u.Host, v.Major, d.Date, d.TimeOfDay]").ShouldBeJson("['a.example',3,'2024-03-05','06:00:00']");
        row.Get("d.Year").ShouldBeJson("2024");
    }

    [Test]
    public void Enums_order_by_their_numbers()
    {
        var codes = Dyn.From(s_codes);
        codes.SortBy("it").As<HttpStatusCode[]>().ShouldBe(s_codes.Order());
        codes.Max().As<HttpStatusCode>().ShouldBe(s_codes.Max());
        var failures = s_codes.Where(code => code >= HttpStatusCode.BadRequest);
        codes.Filter("it >= @0", HttpStatusCode.BadRequest).As<HttpStatusCode[]>().ShouldBe(failures);
        codes.Filter("it >= 'BadRequest'").As<HttpStatusCode[]>().ShouldBe(failures);
        codes.Filter("it >= 400").As<HttpStatusCode[]>().ShouldBe(failures);
        codes.Filter("it == 404 or it in (200, 1)").ShouldBeJson("['NotFound','OK']");
    }

    [Test]
    public void A_join_matches_the_dates_that_compare_equal()
    {
        object[] forms =
        [
            new DateTime(2024, 1, 5),
            new DateTime(2024, 1, 5, 0, 0, 0, DateTimeKind.Utc),
            new DateOnly(2024, 1, 5),
            new DateTimeOffset(2024, 1, 5, 1, 0, 0, TimeSpan.FromHours(1)),
            "2024-01-05",
            "2024-01-06",
        ];
        foreach (var (left, right) in forms.SelectMany(left => forms.Select(right => (left, right))))
        {
            int expected = (bool)Dyn.From(new { left, right }).Eval("left == right") ? 1 : 0;
            Dyn.List(new { at = left }).Join(new[] { new { at = right } }, "at").Count.ShouldBe(expected);
            Dyn.List(new { at = left }).Join(new[] { new { at = right } }, "[1, at]").Count.ShouldBe(expected);
        }
    }

    [Test]
    public void A_key_of_several_parts_sorts_in_the_order_written()
    {
        var rows = Dyn.Parse("""[{"z":2,"a":1},{"z":1,"a":2}]""");
        rows.SortBy("{z, a}").Pluck("z").ShouldBeJson("[1,2]");
        rows.SortBy(row => new { z = row["z"], a = row["a"] }).Pluck("z").ShouldBeJson("[1,2]");
        rows.Eval("SortBy({z, a}).Select(z)").ShouldBeJson("[1,2]");
    }

    [Test]
    public void An_object_with_an_order_of_its_own_keeps_it()
    {
        Distance[] distances = [new(2, 1000), new(30, 1), new(1, 1000)];
        Dyn.From(distances).SortBy("it").As<Distance[]>().ShouldBe(distances.Order());
        Dyn.From(distances).Filter("it > @0", new Distance(100, 1)).Count.ShouldBe(2);
    }

    [Test]
    public void Of_two_keys_for_one_member_the_later_wins()
    {
        var merged = Dyn.From(new Distance(1, 1)).Extend(Dyn.Parse("""{"unit":5}"""));
        merged.As<Distance>().ShouldBe(Newtonsoft.Json.JsonConvert.DeserializeObject<Distance>(merged.ToJson()));
        Should.Throw<DynException>(() => merged.AsStrict<Distance>());
    }

    [Test]
    public void State_that_cannot_be_put_back_is_an_error() =>
        Should.Throw<DynTypeException>(() => Dyn.Parse(Dyn.From(Maybe.Of(1)).ToJson()).As<Maybe>());

    [Test]
    public void A_builder_is_its_members() =>
        Dyn.From(new UriBuilder("https://a.example/x"))
            .Extend(new { Port = 81 })
            .As<UriBuilder>()
            .ToString()
            .ShouldBe("https://a.example:81/x");

    [Test]
    public void Binary_data_is_its_bytes()
    {
        Dyn.From(BinaryData.FromString("yes")).ShouldBeJson("'eWVz'");
        Dyn.Parse("\"eWVz\"").As<BinaryData>().ToString().ShouldBe("yes");
    }

    [Test]
    public void A_cast_to_a_nullable_type_gives_null()
    {
        object[] casts =
        [
            (int?)Dyn.Null,
            (long?)Dyn.Missing,
            (double?)Dyn.Null,
            (decimal?)Dyn.Null,
            (bool?)Dyn.Missing,
        ];
        casts.ShouldAllBe(cast => cast == null);
        Dyn two = 2;
        ((short?)two + (float?)two + (byte?)two + (int?)two + (uint?)two).ShouldBe(10);
        ((ulong?)two).ShouldBe(2UL);
    }

    [TestCase("Date('2024-03-09').DayOfWeek == DayOfWeek.Saturday", "true")]
    [TestCase("Date('2024-03-08').DayOfWeek > DayOfWeek.Monday", "true")]
    [TestCase("Math.Round(2 * Math.PI, 2)", "6.28")]
    [TestCase("[name[0], name[-1], name[9]]", "['f','d',null]")]
    [TestCase("ToEntries().Select(e => [e.Key, e.Value])", "[['name','ford']]")]
    public void Expressions_from_habit_mean_what_they_do_in_CSharp(string expression, string expected) =>
        Dyn.From(new { name = "ford" }).Eval(expression).ShouldBeJson(expected);

    [Test]
    public void Plausible_mistakes_are_errors()
    {
        var rows = Dyn.Parse("""[{"id":1,"cid":2}]""");
        Should.Throw<DynException>(() => rows.Join(rows, "cid == id")).Message.ShouldContain("a key for each side");
        Should.Throw<DynException>(() => rows.SortBy("id", "desc")).Message.ShouldContain("goes with its key");
        Should.Throw<DynException>(() => rows.Map("Omit(id)")).Message.ShouldContain("Write 'id' in quotes");
    }

    public sealed class Page(int total) : List<int>
    {
        public int Total => total;
    }

    public readonly struct Maybe
    {
        private readonly bool _isSet;
        private readonly int _value;

        private Maybe(int value) => (_isSet, _value) = (true, value);

        public int Value => _isSet ? _value : throw new InvalidOperationException();

        public bool HasValue => _isSet;

        public static Maybe Of(int value) => new(value);
    }

    private sealed record Distance(int Amount, int Unit) : IComparable
    {
        public int CompareTo(object other) =>
            (Amount * Unit).CompareTo(((Distance)other).Amount * ((Distance)other).Unit);
    }

    private readonly record struct ByReference(in int A, in decimal B = 7, in DayOfWeek? Day = DayOfWeek.Friday);

    private sealed record Sizes(nint Small = 3, nuint? Large = 4);
}
