using System.Collections.Concurrent;

namespace DynFunc;

/// <summary>
/// Functions of your own for expressions to call. Names ignore case, and are looked up when an expression is parsed.
/// </summary>
public sealed class DynFunctions
{
    private readonly ConcurrentDictionary<string, Function> _functions = new(StringComparer.OrdinalIgnoreCase);

    internal IEnumerable<string> Names => _functions.Keys;

    /// <summary>Adds a function of no arguments, and returns this set.</summary>
    public DynFunctions Add(string name, Func<object?> function) => Add(name, 0, function, _ => function());

    /// <summary>Adds a function of one argument, and returns this set.</summary>
    public DynFunctions Add(string name, Func<Dyn, object?> function) =>
        Add(name, 1, function, values => function(values[0]));

    /// <summary>Adds a function of two arguments, and returns this set.</summary>
    public DynFunctions Add(string name, Func<Dyn, Dyn, object?> function) =>
        Add(name, 2, function, values => function(values[0], values[1]));

    /// <summary>Adds a function of three arguments, and returns this set.</summary>
    public DynFunctions Add(string name, Func<Dyn, Dyn, Dyn, object?> function) =>
        Add(name, 3, function, values => function(values[0], values[1], values[2]));

    internal Function? Find(string name) => _functions.GetValueOrDefault(name);

    private DynFunctions Add(string name, int arity, Delegate function, Func<Dyn[], object?> call)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(function);
        if (!Grammar.IsName(name) || name.ToUpperInvariant() is "NEW" or "IIF" or "NOT")
            throw new ArgumentException(
                "A function's name is a letter followed by letters and digits, and not new, iif or not.",
                nameof(name)
            );
        _functions[name] = new Function(
            $"{name}({string.Join(", ", Enumerable.Range(1, arity).Select(n => $"argument{n}"))})",
            Work.Constant
        )
        {
            OverValues = values => Dyn.From(call(values)),
            IsBuiltIn = false,
        };
        return this;
    }
}
