namespace DynFunc;

/// <summary>An entry of the registry: how one CLR type is read and produced.</summary>
public abstract class Handler
{
    private protected Handler(string name, Type type)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(type);
        Name = name;
        Type = type;
    }

    /// <summary>The name that <see cref="Handlers.Find(string)"/> knows it by.</summary>
    public string Name { get; }

    /// <summary>The type it serves, with the types derived from it.</summary>
    public Type Type { get; }

    /// <summary>The zero value of its type; null for a tree type, or where none was given.</summary>
    public virtual Dyn Zero => Dyn.Null;

    /// <summary>Reads an instance of <see cref="Type"/>.</summary>
    public abstract Dyn Read(object value);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The handler that reads this runtime type, or null if this one does not serve it.</summary>
    internal abstract Handler? Serve(Type type);
}
