using System.Numerics;

namespace DynFunc;

/// <summary>The kinds, other than null, on each side of a comparison or, without one, of a join.</summary>
internal sealed class KindProbe(Node? comparison)
{
    private int _left;
    private int _right;

    public void Note(Dyn left, Dyn right)
    {
        NoteLeft(left);
        NoteRight(right);
    }

    public Dyn NoteLeft(Dyn value)
    {
        _left |= BitOf(value);
        return value;
    }

    public Dyn NoteRight(Dyn value)
    {
        _right |= BitOf(value);
        return value;
    }

    public DynException? Problem()
    {
        if (_left == 0 || _right == 0 || (_left & _right) != 0)
            return null;
        var (left, right) = (
            (DynKind)BitOperations.TrailingZeroCount(_left),
            (DynKind)BitOperations.TrailingZeroCount(_right)
        );
        string hint = (left, right) switch
        {
            (DynKind.String, DynKind.Number) or (DynKind.Number, DynKind.String) =>
                " Convert one side with Number(x) or x.ToString().",
            (DynKind.List, _) or (_, DynKind.List) => " To look in a list, use Contains.",
            _ => "",
        };

        // Only the fields are named, since a literal beside them may be data.
        string? field = comparison
            ?.Operands.Select(ExpressionPrinter.ImpliedName)
            .FirstOrDefault(name => name is not null);
        string what = comparison is null ? "The join" : "A comparison";
        string ofField = field is null ? "" : $" of {field}";
        return new DynTypeException(
            $"{what}{ofField} met only {Errors.Describe(left)} against {Errors.Describe(right)}, which are never equal.{hint}"
        );
    }

    private static int BitOf(Dyn value) => value.IsNullOrMissing ? 0 : 1 << (int)value.Kind;
}
