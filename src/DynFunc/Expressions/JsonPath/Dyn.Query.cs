namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The list of values that an RFC 9535 JSONPath query selects.</summary>
    public Dyn Query(DynJsonPath query) => ValuesOf(Matches(query, locate: false));

    /// <summary>The list of the normalized paths, such as <c>$['a'][0]</c>, of what a query selects.</summary>
    public Dyn QueryPaths(DynJsonPath query) =>
        OfList([
            .. Matches(query, locate: true)
                .Select(match =>
                    OfText(
                        "$"
                            + string.Concat(
                                match
                                    .Location.ToSlots()
                                    .Select(slot =>
                                        slot.Key is null ? $"[{slot.Index}]" : $"[{PathText.Quote(slot.Key, '\'')}]"
                                    )
                            )
                    )
                ),
        ]);

    /// <summary>
    /// A copy with <paramref name="value"/> in place of all that a query selects. It creates nothing.
    /// </summary>
    public Dyn SetAll(DynJsonPath query, object? value)
    {
        var replacement = From(value);
        return UpdateAll(query, _ => replacement);
    }

    /// <summary>A copy in which each selected value is replaced once, inner ones first. Missing removes.</summary>
    public Dyn UpdateAll<TResult>(DynJsonPath query, Func<Dyn, TResult> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Selection.Of(Matches(query, locate: true)).Rewrite(this, old => Registry.Read(update(old)));
    }

    /// <summary>A copy without all that a query selects.</summary>
    public Dyn RemoveAll(DynJsonPath query) => Without(Matches(query, locate: true));

    private List<Found> Matches(DynJsonPath query, bool locate)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Exists ? Cycles.Watch(this, root => query.Select(root, locate)) : [];
    }
}
