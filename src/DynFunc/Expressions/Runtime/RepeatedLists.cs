using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>
/// Indexes a list that one place of an expression searches again and again, as <c>id in @ids</c> does for every row.
/// </summary>
internal sealed class RepeatedLists
{
    /// <summary>A shorter list of the library's own is searched sooner than looked up.</summary>
    private const int ShortestIndexed = 8;

    private Dictionary<object, Searched>? _bySite;

    /// <summary>False where the caller's code runs between two rows, and may change what a view shows.</summary>
    public bool TrustsViews { get; set; } = true;

    /// <summary>Whether a list has an item that is <c>==</c> to a value. Null if it must be searched.</summary>
    public bool? Contains(object site, Dyn list, Dyn sought)
    {
        bool mayIndex =
            list.Form == Form.List ? list.Count >= ShortestIndexed : list.Form == Form.ListView && TrustsViews;
        if (!mayIndex || !EqualsPlainly(sought))
            return null;
        ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(_bySite ??= [], site, out _);
        if (!list.IsSameAs(last.List))
            last = new(list, IsIndexed: false, null);
        else if (!last.IsIndexed)
            last = new(list, IsIndexed: true, Index(list.AsList()));
        return last.Items?.Contains(sought.OrNull());
    }

    private static HashSet<Dyn>? Index(Dyn[] items) => Array.TrueForAll(items, EqualsPlainly) ? [.. items] : null;

    /// <summary>A date or an enum also equals other spellings, and a container is costly to hash.</summary>
    private static bool EqualsPlainly(Dyn value) => !value.IsContainer && !TextOrder.HasMeaning(value);

    private readonly record struct Searched(Dyn List, bool IsIndexed, HashSet<Dyn>? Items);
}
