using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The functions of numbers.</summary>
internal static class NumberFunctions
{
    /// <summary>A whole power up to this is multiplied out, which keeps it exact.</summary>
    private const int LargestExactPower = 64;

    public static readonly Function[] All =
    [
        Numeric("Math.Round(number, places?)", Round),
        Numeric("Math.Floor(number)", values => Rounded(values[0], 0, MidpointRounding.ToNegativeInfinity)),
        Numeric("Math.Ceiling(number)", values => Rounded(values[0], 0, MidpointRounding.ToPositiveInfinity)),
        Numeric("Math.Truncate(number)", values => Rounded(values[0], 0, MidpointRounding.ToZero)),
        Numeric("Math.Abs(number)", values => values[0] < 0 ? -values[0] : values[0]),
        Numeric("Math.Min(a, b)", values => Aggregates.Min(Dyn.OfList(values), Aggregates.Itself)),
        Numeric("Math.Max(a, b)", values => Aggregates.Max(Dyn.OfList(values), Aggregates.Itself)),
        Numeric("Math.Sqrt(number)", values => Finite(Math.Sqrt(Numbers.ToDouble(values[0])))),
        Numeric("Math.Exp(power)", values => Finite(Math.Exp(Numbers.ToDouble(values[0])))),
        Numeric("Math.Pow(number, power)", values => Power(values[0], values[1])),
        Numeric("Math.Log(number, base?)", Logarithm),
        Lifted("Number(value)", Work.Passes, values => ToNumber(values[0])),
    ];

    private static Function Numeric(string signature, Func<Dyn[], Dyn> apply)
    {
        return Lifted(signature, Work.Constant, Apply);

        Dyn Apply(Dyn[] values)
        {
            if (Array.Find(values, value => value.Kind != DynKind.Number) is { Exists: true } other)
                throw Errors.WrongKind($"a number for {signature[..signature.IndexOf('(')]}", other);
            return apply(values);
        }
    }

    private static Dyn Finite(double result) =>
        double.IsFinite(result)
            ? result
            : throw new DynTypeException("The result is not a real number, or is beyond the range of a double.");

    private static Dyn Round(Dyn[] values) =>
        Rounded(
            values[0],
            values.Length > 1 ? Math.Min(CountOf(values[1]), Tag.MaxScale) : 0,
            MidpointRounding.AwayFromZero
        );

    private static Dyn Rounded(Dyn number, int places, MidpointRounding mode)
    {
        if (!Numbers.TryGetDecimal(number, out decimal value))
            return number;

        // What is too small for a decimal still lies on one side of zero.
        return Math.Round(value == 0 ? number.CompareTo(0) * 1e-28m : value, places, mode);
    }

    private static Dyn Power(Dyn number, Dyn power)
    {
        if (power is { IsInteger: true, Mantissa: >= 0 and <= LargestExactPower })
            return Enumerable
                .Repeat(number, (int)power.Mantissa)
                .Aggregate((Dyn)1, (product, factor) => product * factor);
        return Finite(Math.Pow(Numbers.ToDouble(number), Numbers.ToDouble(power)));
    }

    private static Dyn Logarithm(Dyn[] values)
    {
        // The quotient of two logarithms misses whole results, as in Log(1000, 10).
        double number = Numbers.ToDouble(values[0]);
        double radix = values.Length > 1 ? Numbers.ToDouble(values[1]) : Math.E;
        return Finite(
            radix switch
            {
                10 => Math.Log10(number),
                2 => Math.Log2(number),
                _ => Math.Log(number, radix),
            }
        );
    }

    private static Dyn ToNumber(Dyn value) =>
        value.Kind switch
        {
            DynKind.Number => value,
            DynKind.String when string.IsNullOrWhiteSpace(value.Text) => Dyn.Null,
            DynKind.String => NumberText.TryParse(value.Text, out var number)
                ? number
                : throw Errors.Mismatch("a number", "a string that is not one"),
            _ => throw Errors.WrongKind("a number or a string", value),
        };
}
