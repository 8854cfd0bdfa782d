namespace DynFunc;

/// <summary>Sum and its kin, for list operations and expressions alike. They skip null and Missing.</summary>
internal static class Aggregates
{
    public static Dyn Sum(Dyn[] values) => Fold(values, 0, (total, value) => total + AsNumber(value));

    public static Dyn Product(Dyn[] values) => Fold(values, 1, (total, value) => total * AsNumber(value));

    public static Dyn Min(Dyn[] values) => Fold(values, default, (least, value) => !least.Exists || value < least ? value : least);

    public static Dyn Max(Dyn[] values) => Fold(values, default, (most, value) => !most.Exists || value > most ? value : most);

    public static Dyn Average(Dyn[] values) => values.Count(value => !value.IsNullOrMissing) is var count and > 0 ? Sum(values) / count : default;

    private static Dyn AsNumber(Dyn value) => value.Kind == DynKind.Number ? value : throw Errors.WrongKind("a number", value);

    private static Dyn Fold(Dyn[] values, Dyn result, Func<Dyn, Dyn, Dyn> step)
    {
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
