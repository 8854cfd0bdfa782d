using System.Diagnostics.CodeAnalysis;

namespace DynFunc;

/// <summary>
/// A parsed expression such as <c>price * qty > @0</c>. Immutable and thread-safe. A string converts to it implicitly.
/// </summary>
public sealed class DynExpression
{
    private static readonly TextCache<DynExpression> s_cache = new(512, text => Parse(text));
    private static readonly TextCache<SortKey[]> s_sortKeys = new(128, text =>
        [
            .. new ExpressionParser(text, null)
                .ParseSortKeys()
                .Select(key => new SortKey(new DynExpression(key.Key), key.Descending)),
        ]
    );

    private readonly long _argumentCount;
    private Evaluator? _value;
    private Condition? _test;

    private DynExpression(Node tree)
    {
        Tree = tree;
        _argumentCount = CountArguments(tree);
    }

    internal Node Tree { get; }

    /// <summary>Parses through a bounded cache, so that a repeated expression is parsed once.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator DynExpression?(string? text) => text is null ? null : s_cache.Get(text);

    /// <summary>
    /// Parses an expression, which may call <paramref name="functions"/> as well as the built-in ones.
    /// </summary>
    public static DynExpression Parse(string text, DynFunctions? functions = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new DynExpression(new ExpressionParser(text, functions).ParseWhole());
    }

    /// <summary>As <see cref="Parse"/>, with false in place of an error.</summary>
    public static bool TryParse(
        [NotNullWhen(true)] string? text,
        [NotNullWhen(true)] out DynExpression? expression,
        DynFunctions? functions = null
    )
    {
        try
        {
            expression = text is null ? null : Parse(text, functions);
        }
        catch (DynException)
        {
            expression = null;
        }

        return expression is not null;
    }

    /// <summary>Evaluates against any data, with <paramref name="args"/> as <c>@0</c>, <c>@1</c> and so on.</summary>
    public Dyn Eval(object? value, params object?[]? args)
    {
        var frame = new Frame(Dyn.From(value), Bind(args));
        return (_value ??= Compiler.Value(Tree))(ref frame);
    }

    /// <summary>Text that parses to the same expression.</summary>
    public override string ToString() => ExpressionPrinter.Print(Tree);

    internal static SortKey[] ParseSortKeys(string keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        return s_sortKeys.Get(keys);
    }

    internal Dyn[] Bind(object?[]? args)
    {
        var arguments = Dyn.Arguments(args);
        return arguments.Length >= _argumentCount
            ? arguments
            : throw new DynTypeException(
                $"The expression uses @{_argumentCount - 1}, but {arguments.Length} argument{(arguments.Length == 1 ? " was" : "s were")} given."
            );
    }

    /// <summary>This expression as a function of a child and its slot, which an error then names.</summary>
    internal Func<Dyn, TSlot, Dyn> AsSelector<TSlot>(object?[]? args)
    {
        var (arguments, value) = (Bind(args), _value ??= Compiler.Value(Tree));
        return (item, slot) =>
        {
            try
            {
                var frame = new Frame(item, arguments);
                return value(ref frame);
            }
            catch (DynException e) when (e.Under(PlaceOf(slot)))
            {
                throw;
            }
        };
    }

    internal Func<Dyn, TSlot, bool> AsPredicate<TSlot>(object?[]? args)
    {
        var (arguments, test) = (Bind(args), _test ??= Compiler.Test(Tree));
        return (item, slot) =>
        {
            try
            {
                var frame = new Frame(item, arguments);
                return test(ref frame);
            }
            catch (DynException e) when (e.Under(PlaceOf(slot)))
            {
                throw;
            }
        };
    }

    internal static string PlaceOf<TSlot>(TSlot slot) =>
        slot is string key ? PathText.Of(new Slot(key))
        : slot is Location location ? location.ToString()
        : $"[{slot}]";

    private static long CountArguments(Node node) =>
        node is ArgumentNode argument
            ? argument.Index + 1L
            : node.Operands.Select(CountArguments).DefaultIfEmpty().Max();
}

internal sealed record SortKey(DynExpression Key, bool Descending);
