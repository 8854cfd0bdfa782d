using System.Numerics;

namespace DynFunc;

/// <summary>The rules of <c>+ - * / %</c>, for C# operators and expressions alike.</summary>
internal static class Arithmetic
{
    /// <summary>Below this, a decimal's 28 places hold fewer significant digits than a double does.</summary>
    private const decimal Tiny = 1e-12m;

    public static Dyn Apply(char op, Dyn a, Dyn b)
    {
        if (a.IsInteger && b.IsInteger && op is '+' or '-' or '*')
        {
            var result =
                op == '*' ? Math.BigMul(a.Mantissa, b.Mantissa)
                : op == '+' ? (Int128)a.Mantissa + b.Mantissa
                : (Int128)a.Mantissa - b.Mantissa;
            if (result == (long)result)
                return Dyn.OfInteger((long)result);
        }

        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return Dyn.Null;
        if (a.Kind == DynKind.Number && b.Kind == DynKind.Number)
            return OnNumbers(op, a, b);
        if (op == '+' && (a.Kind == DynKind.String || b.Kind == DynKind.String) && !a.IsContainer && !b.IsContainer)
            return Scalars.ToText(a) + Scalars.ToText(b);
        throw new DynTypeException($"Cannot apply {op} to {Errors.Describe(a)} and {Errors.Describe(b)}.");
    }

    public static Dyn Negate(Dyn value) =>
        value.Form switch
        {
            Form.Missing or Form.Null => Dyn.Null,
            Form.Scaled or Form.Double => Apply('*', value, -1),
            Form.Literal => Dyn.OfLiteral(value.Literal[0] == '-' ? value.Literal[1..] : "-" + value.Literal),
            _ => throw Errors.WrongKind("a number after -", value),
        };

    private static Dyn OnNumbers(char op, Dyn a, Dyn b)
    {
        if (op is '/' or '%' && NumberOrder.Compare(b, 0) == 0)
            throw Errors.DivisionByZero();
        if (
            Numbers.TryGetExactDecimal(a, out decimal x)
            && Numbers.TryGetExactDecimal(b, out decimal y)
            && TryInDecimal(op, x, y, out decimal exact)
        )
            return exact;

        double result = Calculate(op, Numbers.ToDouble(a), Numbers.ToDouble(b));
        if (!double.IsFinite(result) && Numbers.IsFinite(a) && Numbers.IsFinite(b))
            throw new DynTypeException($"The result of {op} is beyond the range of a double.");
        return result;
    }

    private static bool TryInDecimal(char op, decimal x, decimal y, out decimal result)
    {
        try
        {
            result = Calculate(op, x, y);
        }
        catch (OverflowException)
        {
            result = 0;
            return false;
        }

        bool mayBeRounded = op is '*' or '/' && x != 0 && y != 0 && (result == 0 || result.Scale == Tag.MaxScale);
        return !mayBeRounded || Math.Abs(result) >= Tiny;
    }

    private static T Calculate<T>(char op, T x, T y)
        where T : INumber<T> =>
        op switch
        {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            '/' => x / y,
            _ => x % y,
        };
}
