namespace DynFunc;

/// <summary>
/// A function of the expression language. <see cref="Least"/> and <see cref="Most"/> count the arguments in its
/// parentheses.
/// </summary>
internal sealed record Function(string Name, bool IsMethod, int Least, int Most)
{
    /// <summary>Takes the evaluated operands, the receiver first.</summary>
    public Func<Dyn[], Dyn>? OverValues { get; init; }

    /// <summary>For a list method that takes a lambda: the items and that lambda, if one was given.</summary>
    public Func<Dyn, Func<Dyn, Dyn>?, Dyn>? OverItems { get; init; }

    public bool IsBuiltIn { get; init; } = true;
}
