namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The item at an index such as <c>^1</c>, or Missing.</summary>
    public Dyn this[Index index] =>
        index switch
        {
            { IsFromEnd: false } => this[index.Value],
            { Value: > 0 } => this[-index.Value],
            _ => Missing,
        };

    /// <summary>The items in a range such as <c>1..3</c>, or as many of them as the list has.</summary>
    public Dyn this[Range range]
    {
        get
        {
            var items = AsList();
            int start = Math.Clamp(range.Start.GetOffset(items.Length), 0, items.Length);
            int end = Math.Clamp(range.End.GetOffset(items.Length), start, items.Length);
            return OfList(items[start..end]);
        }
    }
}
