namespace DynFunc;

/// <summary>
/// The state of one conversion: its depth and, where all problems are wanted at once, those found so far.
/// </summary>
internal sealed class Binder
{
    private int _depth;

    /// <summary>If set, a child that fails is noted here and the conversion goes on.</summary>
    public List<DynException>? Problems { get; init; }

    /// <summary>Whether a key that matches no member is a problem.</summary>
    public bool Strict { get; init; }

    public int ProblemCount => Problems?.Count ?? 0;

    /// <param name="target">The type wanted.</param>
    /// <param name="value">The child's value.</param>
    /// <param name="slot">Its place in its parent.</param>
    /// <param name="existing">An object to fill, in place of making one.</param>
    public object? Child(Target target, Dyn value, Slot slot, object? existing = null)
    {
        int before = ProblemCount;
        try
        {
            Limits.CheckDepth(_depth++);
            object? result = existing is null ? target.Convert(value, this) : target.Shape.Fill(existing, value, this);
            for (int i = before; i < ProblemCount; i++)
                Problems![i].Under(slot);
            return result;
        }
        catch (DynException e) when (e.Under(slot) || (Problems is not null && e is not DynLimitException))
        {
            Problems!.Add(e);
            return null;
        }
        finally
        {
            _depth--;
        }
    }

    public void Report(DynException problem) => (Problems ?? throw problem).Add(problem);
}
