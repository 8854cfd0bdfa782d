namespace DynFunc;

/// <summary>Lists as sets: each result has the first of equal items, in order.</summary>
internal static class Sets
{
    public static Dyn Union(Dyn list, Dyn other) => Dyn.OfList([.. list.AsList().Union(other.AsList())]);

    public static Dyn Intersect(Dyn list, Dyn other) => Dyn.OfList([.. list.AsList().Intersect(other.AsList())]);

    public static Dyn Except(Dyn list, Dyn other) => Dyn.OfList([.. list.AsList().Except(other.AsList())]);
}
