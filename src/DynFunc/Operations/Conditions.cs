namespace DynFunc;

/// <summary>Makes a test of a callback that gives a <see cref="Dyn"/>, by the rule of expressions.</summary>
internal static class Conditions
{
    public static Func<Dyn, TSlot, bool> Test<TSlot>(Func<Dyn, Dyn> predicate)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        return (item, slot) =>
        {
            var condition = predicate(item);
            try
            {
                return Rules.IsTrue(condition);
            }
            catch (DynException e) when (e.Under(BoundExpression.PlaceOf(slot)))
            {
                throw;
            }
        };
    }
}
