namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The entries whose value passes the test.</summary>
    public Dyn PickBy(Func<Dyn, bool> predicate) => KeepEntries(Callbacks.Test<Dyn, string>(predicate), true);

    /// <summary>The entries whose value and key pass the test.</summary>
    public Dyn PickBy(Func<Dyn, string, bool> predicate) => KeepEntries(Callbacks.Test(predicate), true);

    /// <summary>The entries for whose value the expression is true.</summary>
    public Dyn PickBy(DynExpression predicate, params object?[]? args) => KeepEntries(Callbacks.Test<string>(predicate, args), true);

    /// <summary>The entries whose value fails the test.</summary>
    public Dyn OmitBy(Func<Dyn, bool> predicate) => KeepEntries(Callbacks.Test<Dyn, string>(predicate), false);

    /// <summary>The entries whose value and key fail the test.</summary>
    public Dyn OmitBy(Func<Dyn, string, bool> predicate) => KeepEntries(Callbacks.Test(predicate), false);

    /// <summary>The entries for whose value the expression is not true.</summary>
    public Dyn OmitBy(DynExpression predicate, params object?[]? args) => KeepEntries(Callbacks.Test<string>(predicate, args), false);

    private Dyn KeepEntries(Func<Dyn, string, bool> test, bool wanted) => MapEntries((value, key) => test(value, key) == wanted ? value : default);
}
