namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list with one more item at its start.</summary>
    public Dyn Prepend(object? item) => Combining.Prepend(this, From(item));

    /// <summary>The list with one more item at its end.</summary>
    public Dyn Append(object? item) => Combining.Append(this, From(item));

    /// <summary>The items of this list, then those of each other one.</summary>
    public Dyn Concat(params object?[]? lists) => Combining.Concat([this, .. Arguments(lists)]);

    /// <summary>
    /// Lists of the first items, of the second items and so on, as far as the longest goes. Shorter lists give null.
    /// </summary>
    public Dyn Zip(params object?[]? lists) => Combining.Zip([this, .. Arguments(lists)]);

    /// <summary>
    /// The list with <paramref name="value"/> at each index in a range. Negative bounds count from the end.
    /// </summary>
    public Dyn Fill(object? value, int start = 0, int endExclusive = int.MaxValue) =>
        Combining.Fill(this, From(value), start, endExclusive);

    /// <summary>The items as one text. Null is empty, and a list or map is JSON.</summary>
    public string JoinText(string separator = ",")
    {
        ArgumentNullException.ThrowIfNull(separator);
        return Combining.JoinText(this, separator);
    }
}
