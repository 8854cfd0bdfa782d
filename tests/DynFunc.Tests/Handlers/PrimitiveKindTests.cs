using System.Numerics;

namespace DynFunc.Tests;

public class PrimitiveKindTests
{
    private static readonly object[][] s_kinds =
    [
        ["string", "é", "'é'"],
        ["char", 'c', "'c'"],
        ["bool", true, "true"],
        ["sbyte", sbyte.MinValue, "-128"],
        ["byte", byte.MaxValue, "255"],
        ["short", short.MinValue, "-32768"],
        ["ushort", ushort.MaxValue, "65535"],
        ["int", int.MinValue, "-2147483648"],
        ["uint", uint.MaxValue, "4294967295"],
        ["long", long.MinValue, "-9223372036854775808"],
        ["ulong", ulong.MaxValue, "18446744073709551615"],
        ["nint", (nint)(-5), "-5"],
        ["nuint", (nuint)5, "5"],
        ["int128", Int128.MinValue, "-170141183460469231731687303715884105728"],
        ["uint128", UInt128.MaxValue, "340282366920938463463374607431768211455"],
        ["biginteger", BigInteger.Pow(10, 40), "1" + new string('0', 40)],
        ["half", (Half)0.1, "0.1"],
        ["float", 0.1f, "0.1"],
        ["double", 3e200, "3E+200"],
        ["decimal", 4.10m, "4.10"],
        ["decimal", decimal.MaxValue, "79228162514264337593543950335"],
        ["complex", new Complex(1, -2.5), "{'real':1,'imaginary':-2.5}"],
        [
            "datetime",
            new DateTime(2024, 3, 31, 2, 30, 0, DateTimeKind.Utc).AddTicks(1),
            "'2024-03-31T02:30:00.0000001Z'",
        ],
        ["datetime", new DateTime(2024, 3, 31, 2, 30, 0), "'2024-03-31T02:30:00'"],
        [
            "datetimeoffset",
            new DateTimeOffset(2024, 3, 5, 10, 0, 0, TimeSpan.FromHours(5.5)),
            "'2024-03-05T10:00:00+05:30'",
        ],
        ["dateonly", new DateOnly(2024, 3, 5), "'2024-03-05'"],
        ["timeonly", new TimeOnly(14, 30), "'14:30:00'"],
        ["timespan", TimeSpan.FromHours(-26.5), "'-1.02:30:00'"],
        ["guid", new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), "'0f8fad5b-d9cb-469f-a165-70867728950e'"],
        ["uri", new Uri("HTTP://Example.test/a b"), "'HTTP://Example.test/a b'"],
        ["version", new Version(1, 2, 3), "'1.2.3'"],
        ["ipaddress", System.Net.IPAddress.Parse("192.0.2.1"), "'192.0.2.1'"],
        ["enum", DayOfWeek.Friday, "'Friday'"],
        ["enum", FileShare.Read | FileShare.Delete, "'Read, Delete'"],
        ["bytes", new byte[] { 1, 2, 255 }, "'AQL/'"],
    ];

    [TestCaseSource(nameof(s_kinds))]
    public void A_kind_shows_as_JSON_and_converts_back<T>(string name, T value, string json)
    {
        Handlers.Find(name).Type.IsInstanceOfType(value).ShouldBeTrue();
        Dyn.From(value).ShouldBeJson(json);
        Dyn.From(value).As<T>().ShouldBe(value);
        J(json).As<T>().ShouldBe(value);
        Dyn.From(new List<T> { value }).ShouldBeJson($"[{json}]");
        J($"[{json}]").As<T[]>().ShouldHaveSingleItem().ShouldBe(value);
        Fails<DynTypeException>(() => J("[[]]").As<T>());
    }

    [Test]
    public void A_date_comes_back_as_the_very_same_value()
    {
        var local = new DateTime(2024, 10, 27, 2, 30, 0, DateTimeKind.Local);
        var back = Dyn.From(new { local }).Set("other", 1).Get<DateTime>("local");
        (back, back.Kind).ShouldBe((local, DateTimeKind.Local));
    }

    [Test]
    public void Each_kind_knows_its_zero() =>
        Dyn.From("int string bool decimal bytes dateonly uri".Split(' ').Select(name => Handlers.Find(name).Zero))
            .ShouldBeJson("[0,'',false,0,'','0001-01-01',null]");

    [Test]
    public void Lists_of_a_handled_type_are_read_without_boxing()
    {
        var (array, list) = (Dyn.From(new[] { 1.5, 2.5 }), Dyn.From(new List<int?> { 1, null }));
        Allocation.Of(() => _ = array[1].Exists && list[0].Exists).ShouldBe(0);
    }
}
