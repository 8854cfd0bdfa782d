namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Renames each key of a map, or with <paramref name="deep"/> at any depth. Two keys landing on one name is an
    /// error.
    /// </summary>
    public Dyn MapKeys(Func<string, string> selector, bool deep = false)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return KeyMapping.ByEntry(this, (key, _) => selector(key), deep);
    }

    /// <summary>As the other overloads, with the key's value too.</summary>
    public Dyn MapKeys(Func<string, Dyn, string> selector, bool deep = false)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return KeyMapping.ByEntry(this, selector, deep);
    }

    /// <summary>Respells each key in a naming style.</summary>
    public Dyn MapKeys(KeyCase keyCase, bool deep = false) =>
        KeyMapping.ByKey(this, key => KeyWords.Respell(key, keyCase), deep);

    /// <summary>Renames each key by an expression, in which <c>it</c> is the key.</summary>
    public Dyn MapKeys(DynExpression selector, params object?[]? args) => MapKeys(selector, false, args);

    /// <summary>As the other expression overload; with <paramref name="deep"/>, at any depth.</summary>
    public Dyn MapKeys(DynExpression selector, bool deep, params object?[]? args)
    {
        var bound = WithExpression.Bind(selector, args);
        var select = bound.Selector<string>();
        var renamed = KeyMapping.ByKey(this, key => select(key, key).ConvertAt<string>(new Slot(key)), deep);
        bound.Finish();
        return renamed;
    }
}
