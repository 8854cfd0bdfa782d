namespace DynFunc.Configuration;

/// <summary>
/// Layers the values that one member was given under several spellings, such as MaxPoolSize and MAX_POOL_SIZE.
/// </summary>
internal sealed class Respellings(History history)
{
    /// <summary>False if one layer wrote both values, so that neither is the later.</summary>
    public bool TryLayer(Section section, Found other)
    {
        var own = section.Own!.Value;
        if (Latest(own) is not { } first || Latest(other) is not { } second)
            return false;
        if (first.Source.Layer == second.Source.Layer && own.Location.Parent!.Equals(other.Location.Parent))
            return false;

        var (earlier, later) = first.Order < second.Order ? (own, other) : (other, own);
        if (AddsTo(earlier.Value, later))
        {
            section.Own = earlier;
            section.Twins.Add(later);
            return true;
        }

        section.Own = IsUnset(later, earlier.Value) ? earlier : later;
        if (section.Own.Value.Location.Equals(other.Location))
            section.Twins.Clear();
        return true;
    }

    private Assignment? Latest(Found node) =>
        Leaves.Of(node).Select(leaf => history.Nearest(leaf.Location)).MaxBy(assignment => assignment?.Order);

    /// <summary>A list that no layer wrote as a whole is made of overrides of single items.</summary>
    private bool AddsTo(Dyn earlier, Found later) =>
        (earlier.Kind, later.Value.Kind) switch
        {
            (DynKind.Map, DynKind.Map) => true,
            (DynKind.List, DynKind.Map) => later.Value.AsMap().Keys.All(key => Step.ParseIndex(key) is not null),
            (DynKind.List, DynKind.List) => history.Of(later.Location.ToString()).Count == 0,
            _ => false,
        };

    private bool IsUnset(Found later, Dyn earlier) =>
        later.Value.Kind == DynKind.String
        && history.Nearest(later.Location)!.Source.IsOverride
        && OverrideText.IsUnset(later.Value.Text, earlier);
}
