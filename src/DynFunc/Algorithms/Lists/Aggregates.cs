namespace DynFunc;

/// <summary>Sum and its kin, for list operations and expressions alike. They skip null and Missing.</summary>
internal static class Aggregates
{
    public static Dyn Sum(Dyn list) => Fold(list, 0, (total, value) => total + AsNumber(value));

    public static Dyn Product(Dyn list) => Fold(list, 1, (total, value) => total * AsNumber(value));

    public static Dyn Min(Dyn list) =>
        Fold(list, default, (least, value) => !least.Exists || value < least ? value : least);

    public static Dyn Max(Dyn list) =>
        Fold(list, default, (most, value) => !most.Exists || value > most ? value : most);

    public static Dyn Average(Dyn list)
    {
        var values = list.AsList();
        int count = values.Count(value => !value.IsNullOrMissing);
        return count == 0 ? Dyn.Missing : Sum(Dyn.OfList(values)) / count;
    }

    private static Dyn AsNumber(Dyn value) =>
        value.Kind == DynKind.Number ? value : throw Errors.WrongKind("a number", value);

    private static Dyn Fold(Dyn list, Dyn result, Func<Dyn, Dyn, Dyn> step)
    {
        var values = list.AsList();
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
                result = values[i].IsNullOrMissing ? result : step(result, values[i]);
            return result;
        }
        catch (DynException e) when (e.Under(new Slot(i)))
        {
            throw;
        }
    }
}
