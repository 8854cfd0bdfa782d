namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Folds from the left with <c>(accumulator, item)</c>. Without a seed, the first item is the seed.
    /// </summary>
    public Dyn Reduce<TResult>(Func<Dyn, Dyn, TResult> reducer)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Folding.Reduce(this, (accumulator, item, _) => Registry.Read(reducer(accumulator, item)));
    }

    /// <summary>Folds from the left with <c>(accumulator, item)</c>.</summary>
    public Dyn Reduce<TResult>(Func<Dyn, Dyn, TResult> reducer, object? seed)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Reduce((accumulator, item, _) => reducer(accumulator, item), seed);
    }

    /// <summary>Folds from the left with <c>(accumulator, item, index)</c>.</summary>
    public Dyn Reduce<TResult>(Func<Dyn, Dyn, int, TResult> reducer, object? seed)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Folding.Reduce(this, From(seed), (accumulator, item, index) =>
            Registry.Read(reducer(accumulator, item, index))
        );
    }

    /// <summary>Folds from the left with a typed accumulator and items converted as by <see cref="As{T}"/>.</summary>
    public Dyn Reduce<TAccumulator, T>(Func<TAccumulator, T, TAccumulator> reducer, TAccumulator seed)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Registry.Read(AsList().Select((item, i) => item.ConvertAt<T>(new Slot(i))).Aggregate(seed, reducer));
    }

    /// <summary>The accumulator after each item, such as a running total. The first item is the seed.</summary>
    public Dyn Scan<TResult>(Func<Dyn, Dyn, TResult> reducer)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Folding.Scan(this, (accumulator, item, _) => Registry.Read(reducer(accumulator, item)));
    }

    /// <summary>The accumulator after each item. The seed itself is not among the results.</summary>
    public Dyn Scan<TResult>(Func<Dyn, Dyn, TResult> reducer, object? seed)
    {
        ArgumentNullException.ThrowIfNull(reducer);
        return Folding.Scan(this, From(seed), (accumulator, item, _) => Registry.Read(reducer(accumulator, item)));
    }

    /// <summary>Folds from the right with <c>(item, accumulator)</c>.</summary>
    public Dyn FoldRight<TResult>(Func<Dyn, Dyn, TResult> folder, object? seed)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Folding.FoldRight(this, From(seed), (item, accumulator) => Registry.Read(folder(item, accumulator)));
    }

    /// <summary>
    /// Folds from the right with <c>(item, rest)</c>, and folds the rest only if it is read, so it can stop early.
    /// A chain of reads too deep for the stack is a <see cref="DynLimitException"/>.
    /// </summary>
    public Dyn FoldRightLazy<TResult>(Func<Dyn, Lazy<Dyn>, TResult> folder, object? seed)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Folding.FoldRightLazy(this, From(seed), (item, rest) => Registry.Read(folder(item, rest)));
    }
}
