namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The numbers from one to another, both included, by default in steps of 1. It is empty if the step leads away from the end.</summary>
    public static Dyn Range(Dyn from, Dyn toInclusive, Dyn step = default)
    {
        step = step.Exists ? step : 1;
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
        return RangeAdapter.Instance.Read(new Progression(from, step, steps < 0 ? 0 : steps < 1 ? 1 : (int)steps.As<decimal>() + 1));
    }

    private sealed record Progression(Dyn First, Dyn Step, int Count);

    private sealed class RangeAdapter() : IndexedAdapter("range", typeof(Progression))
    {
        public static readonly RangeAdapter Instance = new();

        public override int Count(object node) => ((Progression)node).Count;

        public override Dyn Item(object node, int index) => ((Progression)node).First + (((Progression)node).Step * index);
    }
}
