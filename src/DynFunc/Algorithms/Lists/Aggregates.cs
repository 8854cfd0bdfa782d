namespace DynFunc;

/// <summary>
/// One value from the items of a list, or from what a selector makes of them. Null and Missing are skipped.
/// </summary>
internal static class Aggregates
{
    public static Dyn Itself(Dyn item, int index) => item;

    public static Dyn Sum(Dyn list, Func<Dyn, int, Dyn> select) => Total(list, select, Accumulator.Sum());

    public static Dyn Product(Dyn list, Func<Dyn, int, Dyn> select) => Total(list, select, Accumulator.Product());

    public static Dyn Min(Dyn list, Func<Dyn, int, Dyn> select) => Total(list, select, Accumulator.Min());

    public static Dyn Max(Dyn list, Func<Dyn, int, Dyn> select) => Total(list, select, Accumulator.Max());

    public static Dyn Average(Dyn list, Func<Dyn, int, Dyn> select) => Total(list, select, Accumulator.Average());

    public static Dyn MinBy(Dyn list, Func<Dyn, int, Dyn> key) => ItemOf(list, key, Accumulator.Min());

    public static Dyn MaxBy(Dyn list, Func<Dyn, int, Dyn> key) => ItemOf(list, key, Accumulator.Max());

    public static Dyn Median(Dyn list, Func<Dyn, int, Dyn> select)
    {
        var values = Mapping.Map(list, select).AsList();
        int other = Array.FindIndex(values, value => value.Kind is not (DynKind.Number or DynKind.Null));
        if (other >= 0)
            throw Errors.WrongKind("a number", values[other]).At(new Slot(other));
        Dyn[] numbers = [.. values.Where(value => !value.IsNull).Order()];
        if (numbers.Length == 0)
            return Dyn.Missing;
        int middle = numbers.Length / 2;
        return numbers.Length % 2 == 1 ? numbers[middle] : (numbers[middle - 1] + numbers[middle]) / 2;
    }

    private static Dyn Total(Dyn list, Func<Dyn, int, Dyn> select, Accumulator total)
    {
        var items = list.AsList();
        for (int i = 0; i < items.Length; i++)
            total.AddAt(select(items[i], i), i);
        return total.Result;
    }

    /// <summary>The item whose key was the last to change the extreme.</summary>
    private static Dyn ItemOf(Dyn list, Func<Dyn, int, Dyn> key, Accumulator extreme)
    {
        var found = Dyn.Missing;
        foreach (var (index, item) in list.AsList().Index())
        {
            var before = extreme.Result;
            extreme.AddAt(key(item, index), index);
            found = extreme.Result.IsSameAs(before) ? found : item;
        }

        return found;
    }
}
