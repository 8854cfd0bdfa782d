namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Calls the branch for this value's kind, or else <paramref name="otherwise"/>. With neither, it is an error.
    /// </summary>
    public TResult Match<TResult>(
        Func<string, TResult>? text = null,
        Func<Dyn, TResult>? number = null,
        Func<bool, TResult>? boolean = null,
        Func<Dyn, TResult>? list = null,
        Func<Dyn, TResult>? map = null,
        Func<TResult>? @null = null,
        Func<TResult>? missing = null,
        Func<Dyn, TResult>? otherwise = null
    ) =>
        Kind switch
        {
            DynKind.String when text is not null => text(Text),
            DynKind.Number when number is not null => number(this),
            DynKind.Boolean when boolean is not null => boolean(IsTrue),
            DynKind.List when list is not null => list(this),
            DynKind.Map when map is not null => map(this),
            DynKind.Null when @null is not null => @null(),
            DynKind.Missing when missing is not null => missing(),
            _ when otherwise is not null => otherwise(this),
            _ => throw new DynTypeException($"Match has no branch for {Errors.Describe(this)}."),
        };
}
