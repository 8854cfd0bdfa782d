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
                .Select(key => new SortKey(new DynExpression(key.Key, null), key.Descending)),
        ]
    );

    // One of each for each way of compiling.
    private readonly CompiledLambda?[] _compiled = new CompiledLambda?[Compiler.Variants];
    private readonly Measures?[] _measures = new Measures?[Compiler.Variants];

    private DynExpression(Node tree, ExpressionOptions? options)
    {
        Tree = tree;
        Options = options;
        Arguments = [.. tree.Descendants().OfType<ArgumentNode>()];
    }

    internal Node Tree { get; }

    internal ExpressionOptions? Options { get; }

    internal ArgumentNode[] Arguments { get; }

    private LambdaNode AsLambda => Tree as LambdaNode ?? new LambdaNode([VariableNode.It], Tree);

    /// <summary>Parses through a bounded cache, so that a repeated expression is parsed once.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator DynExpression?(string? text) => text is null ? null : s_cache.Get(text);

    /// <summary>
    /// Parses an expression, which may call <paramref name="functions"/> as well as the built-in ones.
    /// </summary>
    public static DynExpression Parse(string text, DynFunctions? functions = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new DynExpression(new ExpressionParser(text, functions).ParseWhole(), null);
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

    /// <summary>The same expression, which runs under these options unless a call passes others.</summary>
    public DynExpression With(ExpressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new DynExpression(Tree, options);
    }

    /// <summary>Evaluates against any data, with <paramref name="args"/> as <c>@0</c>, <c>@1</c> and so on.</summary>
    public Dyn Eval(object? value, params object?[]? args) => new BoundExpression(this, args).Eval(Dyn.From(value));

    /// <summary>Text that parses to the same expression.</summary>
    public override string ToString() => ExpressionPrinter.Print(Tree);

    internal static SortKey[] ParseSortKeys(string keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        return s_sortKeys.Get(keys);
    }

    internal CompiledLambda Compile(ExpressionOptions options) =>
        _compiled[Compiler.VariantOf(options)] ??= new Compiler(options).Lambda(AsLambda, isWhole: true);

    internal Measures CompileMeasures(ExpressionOptions options) =>
        _measures[Compiler.VariantOf(options)] ??= new Measures(AsLambda, new Compiler(options), isWhole: true);
}

internal sealed record SortKey(DynExpression Key, bool Descending);
