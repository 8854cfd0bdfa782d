namespace DynFunc;

/// <summary>An entry that serves many types by making a typed adapter for each, once per process.</summary>
internal abstract class AdapterFamily : TreeAdapter
{
    private readonly TypeCache<TreeAdapter?> _members;

    protected AdapterFamily(string name, Type type)
        : base(name, type) => _members = new(Create);

    public override Dyn Read(object value)
    {
        var member = Serve(value.GetType())
            ?? throw new ArgumentException($"Not a type that \"{Name}\" reads.", nameof(value));
        return member.Read(value);
    }

    internal override Handler? Serve(Type type) => _members[type];

    protected abstract TreeAdapter? Create(Type type);

    /// <summary>
    /// Closes <paramref name="adapter"/> over the type arguments with which <paramref name="type"/> implements
    /// <paramref name="contract"/>.
    /// </summary>
    protected static TreeAdapter? Close(Type adapter, Type type, Type contract) =>
        Types.ArgumentsOf(type, contract) is { } arguments
            ? (TreeAdapter?)Activator.CreateInstance(adapter.MakeGenericType(arguments))
            : null;
}
