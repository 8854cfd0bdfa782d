namespace DynFunc;

// Unlike the other operators, + can show a list or a map as JSON.
public readonly partial struct Dyn
{
    // The sum of a string and a Dyn is a Dyn, so this mark above its form is how the next + knows of the string.
    private const long JoinedText = (long)Form.Text | (1 << 8);

    private bool IsJoinedText => _bits == JoinedText && _ref is string;

    /// <summary>
    /// Adds numbers, or joins text where a side is a string. Null or Missing gives null, except beside text that was
    /// joined with a C# string, as in <c>first + " " + last</c>.
    /// </summary>
    public static Dyn operator +(Dyn left, Dyn right) =>
        left.IsJoinedText || right.IsJoinedText
            ? Joined(left.ToString(), right.ToString())
            : Arithmetic.Apply('+', left, right);

    /// <summary>Joins text as C# does, with the value's <see cref="ToString()"/>.</summary>
    public static Dyn operator +(string? left, Dyn right) => Joined(left, right.ToString());

    /// <summary>Joins text as C# does, with the value's <see cref="ToString()"/>.</summary>
    public static Dyn operator +(Dyn left, string? right) => Joined(left.ToString(), right);

    /// <summary>Joins text as with a string of one character.</summary>
    public static Dyn operator +(char left, Dyn right) => left.ToString() + right;

    /// <summary>Joins text as with a string of one character.</summary>
    public static Dyn operator +(Dyn left, char right) => left + right.ToString();

    private static Dyn Joined(string? left, string? right) => new(left + right, JoinedText);
}
