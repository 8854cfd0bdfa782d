namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// The numbers from one to another, both included, by default in steps of 1. It is empty if the step leads away
    /// from the end.
    /// </summary>
    public static Dyn Range(Dyn from, Dyn toInclusive, Dyn step = default) =>
        Ranges.Of(from, toInclusive, step.Exists ? step : 1);
}
