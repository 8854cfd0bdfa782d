namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Evaluates an expression with this value as <c>it</c>, and <paramref name="args"/> as <c>@0</c>, <c>@1</c> and so
    /// on.
    /// </summary>
    public Dyn Eval(DynExpression expression, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return expression.Eval(this, args);
    }
}
