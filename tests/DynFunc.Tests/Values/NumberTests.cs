using System.Numerics;
using CsCheck;

namespace DynFunc.Tests;

public class NumberTests
{
    private static readonly Gen<string> s_digits = Gen.String[Gen.Char["0000123456789"], 1, 24];

    private static readonly Gen<string> s_literal = Gen.Select(
        Gen.Bool,
        s_digits,
        s_digits.Null(0.4),
        Gen.OneOfConst("", "", "", "e0", "E+2", "e-3", "e25", "e-400"),
        (negative, whole, fraction, exponent) =>
            $"{(negative ? "-" : "")}{whole.TrimStart('0').PadLeft(1, '0')}{(fraction is null ? "" : ".")}{fraction}{exponent}"
    );

    [Test]
    public void Parse_then_write_keeps_the_spelling() =>
        s_literal.Holds(
            literal =>
            {
                Dyn.Parse($"[{literal}]").ToJson().ShouldBe($"[{literal}]");
                Dyn.From(System.Text.Json.Nodes.JsonNode.Parse(literal)).ToJson().ShouldBe(literal);
                Dyn.Parse(literal).ToJsonNode().ToJsonString().ShouldBe(literal);
                SameJson(Dyn.Parse(literal).ToJToken().ToString(Newtonsoft.Json.Formatting.None), literal)
                    .ShouldBeTrue();
            },
            runs: 5000
        );

    [Test]
    public void Order_and_hash_agree_with_big_integer_arithmetic() =>
        Gen.Select(s_literal, s_literal)
            .Holds(
                pair =>
                {
                    var (a, b) = (Dyn.Parse(pair.Item1), Dyn.Parse(pair.Item2));
                    Math.Sign(a.CompareTo(b)).ShouldBe(Math.Sign(Scaled(pair.Item1).CompareTo(Scaled(pair.Item2))));
                    var respelled = Dyn.Parse(
                        $"{Scaled(pair.Item1).ToString(System.Globalization.CultureInfo.InvariantCulture)}e-500"
                    );
                    (a == respelled, a.GetHashCode()).ShouldBe((true, respelled.GetHashCode()));
                },
                runs: 5000
            );

    [Test]
    public void Twelve_is_one_value_in_every_type()
    {
        object[] twelves =
        [
            (sbyte)12,
            (byte)12,
            (short)12,
            (ushort)12,
            12,
            12u,
            12L,
            12ul,
            (nint)12,
            (nuint)12,
            (Int128)12,
            (UInt128)12,
            new BigInteger(12),
            (Half)12,
            12f,
            12d,
            12.00m,
            J("1.2e1"),
            J("120e-1"),
        ];
        twelves.Select(Dyn.From).ToHashSet().ShouldHaveSingleItem();
    }

    [Test]
    public void Neighbours_beyond_a_double_stay_apart()
    {
        (J("9007199254740993") > 9007199254740992d).ShouldBeTrue();
        (J("0.10000000000000000001") > 0.1).ShouldBeTrue();
        (J("1e999999999") > J("9e999999998")).ShouldBeTrue();
        (J("1e999999999") < double.PositiveInfinity).ShouldBeTrue();
        (Dyn.From(0.1f) == 0.1m).ShouldBeTrue();
    }

    [Test]
    public void Arithmetic_is_exact_where_a_decimal_holds_the_operands()
    {
        ((Dyn)0.1 + 0.2).ShouldBeJson("0.3");
        ((Dyn)7 / 2).ShouldBeJson("3.5");
        ((Dyn)(-7) % 2).ShouldBeJson("-1");
        (J("4.10") * 2).ShouldBeJson("8.20");
        ((Dyn)long.MaxValue + 1).ShouldBeJson("9223372036854775808");
        (-(Dyn)long.MinValue).ShouldBeJson("9223372036854775808");
        (J("3e200") * 2).ShouldBeJson("6E+200");
        (J("1e-20") * J("1e-20")).ShouldBeJson("1E-40");
        ((Dyn)"n" + 1).ShouldBeJson("'n1'");
        (Dyn.Missing - 1).ShouldBeJson("null");
    }

    [Test]
    public void Arithmetic_and_ordering_say_what_is_wrong()
    {
        Fails<DynTypeException>(() => (Dyn)1 / 0.0, "Division by zero.");
        Fails<DynTypeException>(() => (Dyn)"3" * 2, "Cannot apply * to a string and a number.");
        Fails<DynTypeException>(() => J("1e308") * 10, "The result of * is beyond the range of a double.");
        Fails<DynTypeException>(
            () => (Dyn)"30" > 18,
            "Cannot order a string against a number. Convert numbers stored as text with Number(x)."
        );
        (Dyn.Null < 1, Dyn.Missing >= 1, (Dyn)double.NaN <= 1).ShouldBe((false, false, false));
    }

    /// <summary>The number times 10^500.</summary>
    private static BigInteger Scaled(string literal)
    {
        string[] parts = literal.Split('e', 'E'),
            halves = parts[0].Split('.');
        var invariant = System.Globalization.CultureInfo.InvariantCulture;
        return BigInteger.Parse(string.Concat(halves), invariant)
            * BigInteger.Pow(
                10,
                500
                    + int.Parse(parts.ElementAtOrDefault(1) ?? "0", invariant)
                    - (halves.ElementAtOrDefault(1)?.Length ?? 0)
            );
    }
}
