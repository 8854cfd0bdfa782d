namespace DynFunc;

/// <summary>
/// How expressions run. Pass it among the arguments of any call that takes one, or to <see cref="DynExpression.With"/>.
/// </summary>
public sealed class ExpressionOptions
{
    internal static readonly ExpressionOptions Default = new();

    /// <summary>
    /// Makes it an error that a field is in no row, that a sort or group key is a constant, or that a comparison or a
    /// join met only kinds that can never be equal.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Is given what <see cref="Strict"/> would throw, after which the operation gives its result.</summary>
    public Action<DynException>? OnWarning { get; init; }

    /// <summary>Matches fields in any case, an exact match first.</summary>
    public bool IgnoreCase { get; init; }

    /// <summary>The clock behind <c>DateTime.Now</c>; by default the system's.</summary>
    public TimeProvider? Time { get; init; }

    internal bool HasChecks => Strict || OnWarning is not null;
}
