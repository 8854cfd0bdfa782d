namespace DynFunc;

public readonly partial struct Dyn : IEquatable<Dyn>, IComparable<Dyn>
{
    /// <summary>Deep equality. Missing does not equal null.</summary>
    public static bool operator ==(Dyn left, Dyn right) => left.Equals(right);

    /// <summary>The negation of deep equality.</summary>
    public static bool operator !=(Dyn left, Dyn right) => !left.Equals(right);

    /// <summary>False where a side is null or Missing; an error between other different kinds.</summary>
    public static bool operator <(Dyn left, Dyn right) => Ordering.Test(left, right) < 0;

    /// <summary>False where a side is null or Missing; an error between other different kinds.</summary>
    public static bool operator <=(Dyn left, Dyn right) => Ordering.Test(left, right) <= 0;

    /// <summary>False where a side is null or Missing; an error between other different kinds.</summary>
    public static bool operator >(Dyn left, Dyn right) => Ordering.Test(left, right) > 0;

    /// <summary>False where a side is null or Missing; an error between other different kinds.</summary>
    public static bool operator >=(Dyn left, Dyn right) => Ordering.Test(left, right) >= 0;

    /// <summary>Subtracts. Null or Missing gives null.</summary>
    public static Dyn operator -(Dyn left, Dyn right) => Arithmetic.Apply('-', left, right);

    /// <summary>Multiplies. Null or Missing gives null.</summary>
    public static Dyn operator *(Dyn left, Dyn right) => Arithmetic.Apply('*', left, right);

    /// <summary>Divides without truncating. Null or Missing gives null; a zero divisor is an error.</summary>
    public static Dyn operator /(Dyn left, Dyn right) => Arithmetic.Apply('/', left, right);

    /// <summary>The remainder, with the sign of the left side. Null or Missing gives null.</summary>
    public static Dyn operator %(Dyn left, Dyn right) => Arithmetic.Apply('%', left, right);

    /// <summary>Negates. Null or Missing gives null.</summary>
    public static Dyn operator -(Dyn value) => Arithmetic.Negate(value);

    /// <summary>Deep equality: numbers by value, maps whatever their key order.</summary>
    public bool Equals(Dyn other) => Equality.Equal(this, other);

    /// <summary>True if <paramref name="obj"/> is an equal <see cref="Dyn"/>.</summary>
    public override bool Equals(object? obj) => obj is Dyn other && Equals(other);

    /// <summary>A deep hash that is the same for equal values in any representation.</summary>
    public override int GetHashCode() => Equality.Hash(this);

    /// <summary>
    /// The total order: by <see cref="DynKind"/>, then by value, with text in ordinal order and CLR dates and durations
    /// in time.
    /// </summary>
    public int CompareTo(Dyn other) => Ordering.Compare(this, other);
}
