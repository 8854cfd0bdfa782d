namespace DynFunc;

/// <summary>
/// The state of one conversion: its rules, its depth and, where all problems are wanted at once, those found so far.
/// </summary>
internal sealed class Binder
{
    private int _depth;

    /// <summary>If set, a child that fails is noted here and the conversion goes on.</summary>
    public List<DynException>? Problems { get; init; }

    /// <summary>Whether a key that matches no member, and an absent constructor argument, are problems.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Whether the data is configuration, which is laid over an object's defaults as Microsoft's binder does it.
    /// </summary>
    public bool ForSettings { get; init; }

    public int ProblemCount => Problems?.Count ?? 0;

    /// <summary>Converts a whole value.</summary>
    public object? Root(Target target, Dyn value)
    {
        try
        {
            return target.Convert(value, this);
        }
        catch (DynLimitException e) when (e.IsAboutDepth)
        {
            throw Cycles.Explain(e, value);
        }
    }

    /// <param name="target">The type wanted; null if only <paramref name="held"/> can take the value.</param>
    /// <param name="value">The child's value.</param>
    /// <param name="slot">Its place in its parent.</param>
    /// <param name="held">An object to fill, if it can be, in place of making one.</param>
    public object? Child(Target? target, Dyn value, Slot slot, Held? held = null)
    {
        int before = ProblemCount;
        try
        {
            Limits.CheckDepth(_depth++);
            object? result = held is null ? null : Target.Of(held.Value.GetType()).Fill(held, value, this);
            if (result is null && ProblemCount == before)
                result = target?.Convert(value, this);
            PutUnder(slot, before);
            return result;
        }
        catch (DynException e) when (e.Under(slot) || (Problems is not null && e is not DynLimitException))
        {
            PutUnder(slot, before);
            Problems!.Add(e);
            return null;
        }
        finally
        {
            _depth--;
        }
    }

    public void Report(DynException problem) => (Problems ?? throw problem).Add(problem);

    private void PutUnder(Slot slot, int firstProblem)
    {
        for (int i = firstProblem; i < ProblemCount; i++)
            Problems![i].Under(slot);
    }
}

/// <summary>
/// What a member holds before it is bound, and what it holds in a second instance of its owner. If the two are one
/// object, it is a default that all instances share, and must not be changed.
/// </summary>
internal sealed record Held(object Value, object? Twin)
{
    public bool IsShared => ReferenceEquals(Value, Twin);
}
