namespace DynFunc;

/// <summary>Lists of evenly spaced numbers, which take no memory until they are read.</summary>
internal static class Ranges
{
    public static Dyn Of(Dyn from, Dyn toInclusive, Dyn step)
    {
        foreach (var bound in (Dyn[])[from, toInclusive, step])
        {
            if (bound.Kind != DynKind.Number || !Numbers.IsFinite(bound))
                throw Errors.WrongKind("finite numbers for a range", bound);
        }

        if (step == 0)
            throw new ArgumentOutOfRangeException(nameof(step), "The step must not be zero.");
        var steps = (toInclusive - from) / step;
        if (steps >= Limits.MadeItems)
            throw Limits.TooManyItems();
        return RangeAdapter.Instance.Read(new Progression(from, step, CountOf(steps)));
    }

    private static int CountOf(Dyn steps)
    {
        if (steps < 0)
            return 0;

        // A fraction of a step may be too small for a decimal.
        return steps < 1 ? 1 : (int)steps.As<decimal>() + 1;
    }

    private sealed record Progression(Dyn First, Dyn Step, int Count);

    private sealed class RangeAdapter() : IndexedAdapter("range", typeof(Progression))
    {
        public static readonly RangeAdapter Instance = new();

        public override int Count(object node) => ((Progression)node).Count;

        public override Dyn Item(object node, int index) =>
            ((Progression)node).First + (((Progression)node).Step * index);
    }
}
