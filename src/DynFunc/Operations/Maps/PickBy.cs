namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The entries whose value passes the test.</summary>
    public Dyn PickBy(Func<Dyn, bool> predicate) =>
        ValueMapping.KeepEntries(this, Callbacks.Test<Dyn, string>(predicate), wanted: true);

    /// <summary>The entries whose value and key pass the test.</summary>
    public Dyn PickBy(Func<Dyn, string, bool> predicate) =>
        ValueMapping.KeepEntries(this, Callbacks.Test(predicate), wanted: true);

    /// <summary>The entries for whose value the expression is true.</summary>
    public Dyn PickBy(DynExpression predicate, params object?[]? args) =>
        KeepEntries(WithExpression.Bind(predicate, args), wanted: true);

    /// <summary>The entries whose value fails the test.</summary>
    public Dyn OmitBy(Func<Dyn, bool> predicate) =>
        ValueMapping.KeepEntries(this, Callbacks.Test<Dyn, string>(predicate), wanted: false);

    /// <summary>The entries whose value and key fail the test.</summary>
    public Dyn OmitBy(Func<Dyn, string, bool> predicate) =>
        ValueMapping.KeepEntries(this, Callbacks.Test(predicate), wanted: false);

    /// <summary>The entries for whose value the expression is not true.</summary>
    public Dyn OmitBy(DynExpression predicate, params object?[]? args) =>
        KeepEntries(WithExpression.Bind(predicate, args), wanted: false);

    private Dyn KeepEntries(BoundExpression test, bool wanted) =>
        WithExpression.Checked(this, test, map => ValueMapping.KeepEntries(map, test.Predicate<string>(), wanted));
}
