namespace DynFunc;

/// <summary>Looks for one field in row after row, until one has it.</summary>
internal sealed class FieldProbe(FieldChain chain, bool ignoreCase)
{
    private const int MostKeysKept = 1000;

    private readonly FieldReader[] _readers = Array.ConvertAll(chain.Steps, step =>
        step is MemberNode member
            ? new FieldReader(member, ignoreCase)
            : new FieldReader(FieldChain.NameOf(step), ignoreCase)
    );
    private readonly FieldReader? _whole = chain.WholeText is null ? null : new(chain.WholeText, ignoreCase);

    // How many steps the best row had, and what stood where the next was sought.
    private readonly HashSet<string> _keys = [];
    private int _reached;
    private DynKind _parentKind;
    private KeyTable? _lastTable;

    public bool IsFound { get; private set; }

    public void Observe(Dyn row)
    {
        var parent = row;
        int depth = 0;
        for (; depth < _readers.Length && _readers[depth].Read(parent) is { Exists: true } child; depth++)
            parent = child;
        IsFound = (depth == _readers.Length && depth > 0) || _whole?.Read(row).Exists == true;
        if (IsFound || depth < _reached)
            return;
        if (depth > _reached)
        {
            (_reached, _parentKind, _lastTable) = (depth, DynKind.Missing, null);
            _keys.Clear();
        }

        _parentKind = parent.Kind > _parentKind ? parent.Kind : _parentKind;
        NoteKeys(parent);
    }

    /// <summary>
    /// Null if the field was found, if only nulls stood above it, or if its absence is allowed for and no name is near.
    /// </summary>
    public DynException? Problem()
    {
        if (IsFound || _parentKind <= DynKind.Null || _readers.Length == 0)
            return null;
        string name = FieldChain.NameOf(chain.Steps[_reached]);
        string path = chain.Path(_reached + 1);
        if (chain.IsGuarded && !_keys.Any(key => Spelling.HaveSameWords(key, name)))
            return null;
        return new DynPathException($"No row has the field {path}.{Hint(name)}", path);
    }

    private string Hint(string name)
    {
        if (_parentKind == DynKind.String && _readers[_reached].Read(Dates.Moment(DateTimeOffset.UnixEpoch)).Exists)
            return $" It was sought in text that is no ISO date. {DateProbe.Hint}";
        if (_parentKind != DynKind.Map)
            return $" It was sought in {Errors.Describe(_parentKind)}.";
        string? restyled = _keys.FirstOrDefault(key => Spelling.HaveSameWords(key.Replace(" ", ""), name));
        string? longer = _keys.FirstOrDefault(key => key.StartsWith(name + "-", StringComparison.Ordinal));
        string suggestion = (restyled ?? longer) is { } key
            ? $" Did you mean {PathText.Quote(key)}?"
            : Spelling.Suggest(name, _keys);
        return (restyled ?? longer) is { } odd && !Grammar.IsName(odd)
            ? suggestion + " Write it in backticks."
            : suggestion;
    }

    private void NoteKeys(Dyn parent)
    {
        if (parent.Kind != DynKind.Map || _keys.Count >= MostKeysKept)
            return;

        // An object's own getters are not called just to learn its keys.
        if (parent.Form == Form.MapView && parent.Adapter is ModelAdapter members)
        {
            _keys.UnionWith(members.Model.Shown.Select(member => member.Key));
            return;
        }

        var table = parent.AsMap().Table;
        if (table != _lastTable)
            _keys.UnionWith((_lastTable = table).Keys);
    }
}
