namespace DynFunc;

/// <summary>
/// The edits of a text that change only what differs in its value. They are made in three passes: replacements,
/// removals and insertions, each with the paths that hold at its start.
/// </summary>
internal sealed class EditPlan
{
    private readonly List<FormatEdit> _edits = [];
    private readonly Func<Dyn, Dyn> _change;

    private EditPlan(Func<Dyn, Dyn> change) => _change = change;

    /// <summary>The passes that apply <paramref name="change"/> at each chosen place. Missing removes.</summary>
    public static IEnumerable<FormatEdit[]> Passes(Dyn value, Selection selection, Func<Dyn, Dyn> change)
    {
        var plan = new EditPlan(change);
        plan.Follow(value, selection, new Place(Location.Root, Location.Root));
        return plan._edits.GroupBy(edit => edit.Kind).OrderBy(pass => pass.Key).Select(pass => pass.ToArray());
    }

    private void Follow(Dyn value, Selection selection, Place at)
    {
        if (selection.Chosen || !value.IsContainer)
        {
            Compare(value, selection.Rewrite(value, _change), at);
            return;
        }

        var (children, removed) = (new Children(value), 0);
        for (int i = 0; i < children.Count; i++)
        {
            var slot = children.SlotAt(i);
            if (!selection.Below!.TryGetValue(slot, out var below))
                continue;
            if (below.Chosen && !_change(children.Values[i]).Exists)
            {
                Remove(at, slot);
                removed++;
            }
            else
            {
                Follow(children.Values[i], below, at.Child(slot, i - removed));
            }
        }

        foreach (var (slot, below) in selection.Below!.Where(entry => !entry.Key.In(value).Exists))
        {
            Dyn[] added = [below.Rewrite(Dyn.Missing, _change)];
            Insert(at, slot.Key is null ? null : [slot.Key], added, before: null);
        }
    }

    private void Compare(Dyn old, Dyn wanted, Place at)
    {
        if (old.IsContainer && old.Kind == wanted.Kind)
            CompareMembers(new Children(old), new Children(wanted), at);
        else if (!IsSpelledAlike(old, wanted))
            _edits.Add(new(FormatEditKind.Replace, at.Old, wanted));
    }

    private void CompareMembers(Children old, Children wanted, Place at)
    {
        var (from, to, kept) = (0, 0, 0);
        var pairs = Counterparts.Of(old, wanted).ToList();
        var moved = Counterparts.Moved(old, wanted, pairs);
        foreach (
            var (nextFrom, nextTo) in pairs.Where(pair => !moved.Contains(pair.From)).Append((old.Count, wanted.Count))
        )
        {
            for (; from < nextFrom; from++)
                Remove(at, old.SlotAt(from), moved.Contains(from));
            if (from == old.Count)
            {
                Insert(at, wanted.Table?.Keys[to..], wanted.Values[to..], before: null);
                return;
            }

            var child = at.Child(old.SlotAt(from), kept++);
            Insert(at, wanted.Table?.Keys[to..nextTo], wanted.Values[to..nextTo], Steps.Of(child.Kept.Slot));
            Compare(old.Values[from], wanted.Values[nextTo], child);
            (from, to) = (from + 1, nextTo + 1);
        }
    }

    /// <summary>Where two values differ, key order aside; null if they do not.</summary>
    public static Location? FirstDifference(Dyn a, Dyn b, Location at)
    {
        if (!a.IsContainer || a.Kind != b.Kind)
            return IsSpelledAlike(a, b) || a.Equals(b) ? null : at;
        var (more, other) = a.Count >= b.Count ? (new Children(a), b) : (new Children(b), a);
        for (int i = 0; i < more.Count; i++)
        {
            if (FirstDifference(more.Values[i], more.SlotAt(i).In(other), at.Child(more.SlotAt(i))) is { } found)
                return found;
        }

        return null;
    }

    private static bool IsSpelledAlike(Dyn a, Dyn b) => a.Kind == b.Kind && Scalars.ToText(a) == Scalars.ToText(b);

    private void Remove(Place parent, Slot slot, bool isMove = false) =>
        _edits.Add(new(FormatEditKind.Remove, parent.Old.Child(slot)) { IsMove = isMove });

    private void Insert(Place parent, string[]? keys, Dyn[] values, object? before)
    {
        if (values.Length == 0)
            return;
        var members = keys is null ? Dyn.OfList(values) : Dyn.OfMap(new OwnMap(new KeyTable(keys), values));
        _edits.Add(new(FormatEditKind.Insert, parent.Kept, members, before));
    }

    /// <summary>Where a value lies at first, and where once the removals are made.</summary>
    private readonly record struct Place(Location Old, Location Kept)
    {
        public Place Child(Slot slot, int keptIndex) =>
            new(Old.Child(slot), Kept.Child(slot.Key is null ? new Slot(keptIndex) : slot));
    }
}
