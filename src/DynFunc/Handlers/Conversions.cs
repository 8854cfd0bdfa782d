using System.Buffers.Text;
using System.Numerics;

namespace DynFunc;

/// <summary>How the built-in kinds convert back: only what is unambiguous, in the invariant culture.</summary>
internal static class Conversions
{
    public delegate bool TryParse<T>(string text, out T? value);

    public static Func<Dyn, T> Parsed<T>(string expected, TryParse<T> parse) =>
        value =>
        {
            if (value.Kind != DynKind.String)
                throw Errors.WrongKind(expected, value);
            return parse(value.Text, out var result)
                ? result!
                : throw Errors.Mismatch(expected, "a string in another form");
        };

    public static bool ToBoolean(Dyn value) =>
        value.Kind switch
        {
            DynKind.Boolean => value.IsTrue,
            DynKind.String => bool.TryParse(value.Text, out bool result)
                ? result
                : throw Errors.Mismatch("true or false", "a string that is neither"),
            _ => throw Errors.WrongKind("true or false", value),
        };

    public static T ToInteger<T>(Dyn value)
        where T : IBinaryInteger<T> =>
        value.IsInteger
        && T.CreateSaturating(value.Mantissa) is var result
        && long.CreateTruncating(result) == value.Mantissa
            ? result
            : ToIntegerSlowly<T>(value);

    private static T ToIntegerSlowly<T>(Dyn value)
        where T : IBinaryInteger<T>
    {
        var number = ToNumber<T>(value);
        try
        {
            if (number.IsInteger)
                return T.CreateChecked(number.Mantissa);
            return Numbers.TryGetWhole(number, out var whole)
                ? T.CreateChecked(whole)
                : throw Errors.Mismatch(Expected<T>(), "a number that is not whole");
        }
        catch (OverflowException)
        {
            throw OutOfRange<T>();
        }
    }

    public static T ToFloat<T>(Dyn value)
        where T : IFloatingPointIeee754<T>
    {
        if (typeof(T) == typeof(double) && NumberOrder.AsPlainDouble(value) is var plain && !double.IsNaN(plain))
            return T.CreateTruncating(plain);
        var number = ToNumber<T>(value);
        var result =
            typeof(T) == typeof(double) ? T.CreateTruncating(Numbers.ToDouble(number)) : Numbers.Parse<T>(number);
        return (T.IsInfinity(result) && Numbers.IsFinite(number)) || (T.IsZero(result) && number != 0)
            ? throw OutOfRange<T>()
            : result;
    }

    public static decimal ToDecimal(Dyn value)
    {
        var number = ToNumber<decimal>(value);
        return Numbers.TryGetDecimal(number, out decimal result) && (result != 0 || number == 0)
            ? result
            : throw OutOfRange<decimal>();
    }

    public static Complex ToComplex(Dyn value) =>
        value.Kind == DynKind.Map
            ? new Complex(ToFloat<double>(value["real"]), ToFloat<double>(value["imaginary"]))
            : new Complex(ToFloat<double>(value), 0);

    public static byte[] ToBytes(Dyn value) =>
        value.Kind switch
        {
            DynKind.List => Array.ConvertAll(value.AsList(), ToInteger<byte>),
            DynKind.String => Base64.IsValid(value.Text)
                ? Convert.FromBase64String(value.Text)
                : throw Errors.Mismatch("Base64 text", "a string in another form"),
            _ => throw Errors.WrongKind("Base64 text", value),
        };

    private static Dyn ToNumber<T>(Dyn value) =>
        value.Kind switch
        {
            DynKind.Number => value,
            DynKind.String => NumberText.TryParse(value.Text, out var number)
                ? number
                : throw Errors.Mismatch(Expected<T>(), "a string that is not a number"),
            _ => throw Errors.WrongKind(Expected<T>(), value),
        };

    private static string Expected<T>() => $"a number ({typeof(T).Name})";

    private static DynTypeException OutOfRange<T>() => Errors.Mismatch(Expected<T>(), "a number outside its range");
}
