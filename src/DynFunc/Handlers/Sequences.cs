namespace DynFunc;

/// <summary>Collects sequences that may never end.</summary>
internal static class Sequences
{
    public static Dyn[] ToArray(IEnumerable<Dyn> source, int knownCount = 0)
    {
        try
        {
            var items = new List<Dyn>(knownCount);
            foreach (var item in source)
            {
                if (items.Count >= Math.Max(knownCount, Limits.SequenceItems))
                    throw Limits.EndlessSequence();
                items.Add(item.OrNull());
            }

            return [.. items];
        }
        catch (OutOfMemoryException)
        {
            throw Limits.OutOfMemory();
        }
    }
}
