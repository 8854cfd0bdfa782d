namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// Fills a template: a tree whose strings are expressions over this value. A Missing result leaves its key out.
    /// </summary>
    public Dyn Reshape(object? template, params object?[]? args) => FillTemplate(From(template), null, args);

    /// <summary>As the other overload, with functions of your own.</summary>
    public Dyn Reshape(object? template, DynFunctions functions, params object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(functions);
        return FillTemplate(From(template), functions, args);
    }

    private Dyn FillTemplate(Dyn template, DynFunctions? functions, object?[]? args)
    {
        object source = this;
        return Templates.Fill(template, text =>
            (functions is null ? text : DynExpression.Parse(text, functions)).Eval(source, args)
        );
    }
}
