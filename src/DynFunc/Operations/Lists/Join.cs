namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>As the other overloads, where both sides have the same key.</summary>
    public Dyn Join(object? other, DynExpression key) => Join(other, key, key);

    /// <summary>
    /// Each row merged with each row of <paramref name="other"/> that has an equal key. Where both have a field, this
    /// side's wins.
    /// </summary>
    public Dyn Join(object? other, DynExpression key, DynExpression otherKey, params object?[]? args) =>
        Stages.Join(other, key, otherKey, null, args, keepAll: false).Run(this);

    /// <summary>
    /// What <paramref name="result"/> makes of each pair of rows with equal keys. A null or Missing key matches
    /// nothing.
    /// </summary>
    public Dyn Join(
        object? other,
        DynExpression key,
        DynExpression otherKey,
        Func<Dyn, Dyn, object?>? result,
        params object?[]? args
    ) => Stages.Join(other, key, otherKey, result, args, keepAll: false).Run(this);

    /// <summary>As the expression overloads, with functions for the keys.</summary>
    public Dyn Join(
        object? other,
        Func<Dyn, object?> key,
        Func<Dyn, object?> otherKey,
        Func<Dyn, Dyn, object?>? result = null
    ) =>
        new JoinStage(
            From(other),
            Callbacks.Select<Dyn, int, object?>(key),
            Callbacks.Select<Dyn, int, object?>(otherKey),
            result,
            keepAll: false
        ).Run(this);

    /// <summary>As the other overloads, where both sides have the same key.</summary>
    public Dyn LeftJoin(object? other, DynExpression key) => LeftJoin(other, key, key);

    /// <summary>As Join, and a row with no match stays as it is.</summary>
    public Dyn LeftJoin(object? other, DynExpression key, DynExpression otherKey, params object?[]? args) =>
        Stages.Join(other, key, otherKey, null, args, keepAll: true).Run(this);

    /// <summary>As Join, and a row with no match is paired with Missing.</summary>
    public Dyn LeftJoin(
        object? other,
        DynExpression key,
        DynExpression otherKey,
        Func<Dyn, Dyn, object?>? result,
        params object?[]? args
    ) => Stages.Join(other, key, otherKey, result, args, keepAll: true).Run(this);

    /// <summary>As the expression overloads, with functions for the keys.</summary>
    public Dyn LeftJoin(
        object? other,
        Func<Dyn, object?> key,
        Func<Dyn, object?> otherKey,
        Func<Dyn, Dyn, object?>? result = null
    ) =>
        new JoinStage(
            From(other),
            Callbacks.Select<Dyn, int, object?>(key),
            Callbacks.Select<Dyn, int, object?>(otherKey),
            result,
            keepAll: true
        ).Run(this);
}
