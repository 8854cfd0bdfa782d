namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The numbers from one to another, both included. It is empty if the step leads away from the end, and takes no memory.</summary>
    public static Dyn Range(decimal from, decimal toInclusive, decimal step = 1)
    {
        ArgumentOutOfRangeException.ThrowIfZero(step);
        var steps = ((Dyn)toInclusive - from) / step;
        if (steps >= Limits.MadeItems)
            throw Limits.TooManyItems();
        return RangeAdapter.Instance.Read(new Progression(from, step, steps < 0 ? 0 : (int)steps.As<decimal>() + 1));
    }

    private sealed record Progression(Dyn First, Dyn Step, int Count);

    private sealed class RangeAdapter() : IndexedAdapter("range", typeof(Progression))
    {
        public static readonly RangeAdapter Instance = new();

        public override int Count(object node) => ((Progression)node).Count;

        public override Dyn Item(object node, int index) => ((Progression)node).First + (((Progression)node).Step * index);
    }
}
