namespace DynFunc;

/// <summary>
/// Reads a name from a value: a field of the data, or else one of the language's properties, such as Length or Year.
/// </summary>
internal sealed class FieldReader
{
    private readonly KeyLookup _key;
    private readonly bool _ignoreCase;
    private readonly Func<Dyn, Dyn>? _property;
    private readonly bool _isOfRow;

    /// <summary>A literal key, which is never a property.</summary>
    public FieldReader(string key, bool ignoreCase) => (_key, _ignoreCase) = (new KeyLookup(key), ignoreCase);

    public FieldReader(MemberNode member, bool ignoreCase)
        : this(member.Name, ignoreCase)
    {
        _property = Properties.Find(member.Name);
        _isOfRow = member.Operands[0] == VariableNode.It;
    }

    public Dyn Read(Dyn target)
    {
        bool isMap = target.Kind == DynKind.Map;

        // A date has the same parts whether it is a CLR value or text.
        if (!isMap && target.Handled is { Inner: null } && _property?.Invoke(target) is { Exists: true } part)
            return part;
        var field =
            _ignoreCase && isMap ? PathReader.Lookup(target, _key, ignoreCase: true, out _) : target.Child(_key);

        // A bare name on a row is a field, even where this row lacks it.
        return field.Exists || _property is null || (_isOfRow && isMap) ? field : _property(target);
    }
}
