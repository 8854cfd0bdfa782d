namespace DynFunc;

/// <summary>One call of a built-in function: its operands, the receiver first, as the algorithms take them.</summary>
internal sealed class Call(Function function, Call.Operand[] operands, Dyn[] values, Frame frame)
{
    public Dyn Receiver => values[0];

    public int Count => values.Length;

    public Frame Frame => frame;

    /// <summary>The same for every call from one place of an expression.</summary>
    public object Site => operands;

    public Evaluation Run => frame.Run;

    /// <summary>An operand's value; Missing if it was not given.</summary>
    public Dyn this[int index] => index < values.Length ? values[index] : Dyn.Missing;

    public bool Has(int index) =>
        index < operands.Length && (operands[index].Value is not null || operands[index].Lambda is not null);

    public Dyn[] From(int index) => values[index..];

    /// <summary>Evaluates a lazy operand.</summary>
    public Dyn Evaluate(int index)
    {
        var own = frame;
        return Has(index) ? operands[index].Value!(ref own) : Dyn.Missing;
    }

    public CompiledLambda Code(int index) => operands[index].Lambda!;

    public Callback Lambda(int index) => new(Code(index), frame);

    /// <summary>A lambda over the receiver's items; without one, the item itself.</summary>
    public Func<Dyn, int, Dyn> Selector(int index) => Has(index) ? Selector(index, Receiver) : Aggregates.Itself;

    public Func<Dyn, int, Dyn> Selector(int index, Dyn list)
    {
        var lambda = Observing(index, list);
        return (item, position) => lambda.Invoke(item, position);
    }

    /// <summary>
    /// As <see cref="Selector(int)"/>, where the results are kept, so that they count against the budget as they come.
    /// </summary>
    public Func<Dyn, int, Dyn> Builder(int index)
    {
        var select = Selector(index);
        var tally = Tally();
        return (item, position) => tally(select(item, position));
    }

    /// <summary>
    /// Adds up the sizes of the values that pass through it, and fails once they are too much to keep.
    /// </summary>
    public Func<Dyn, Dyn> Tally()
    {
        long built = 0;
        return result =>
        {
            Reserve(built += Run.Budget.Weigh(result));
            return result;
        };
    }

    /// <summary>A test of the receiver's items; without one, all pass.</summary>
    public Func<Dyn, int, bool> Test(int index)
    {
        var lambda = Has(index) ? Observing(index, Receiver) : null;
        return (item, position) => lambda is null || lambda.Holds(item, position);
    }

    /// <summary>A lambda whose first parameter is each child of a container, which the checks are shown.</summary>
    public Callback Observing(int index, Dyn container)
    {
        Run.Checks?.Observe(Code(index), new Children(container).Values);
        return Lambda(index);
    }

    /// <summary>Runs a stage that may give more rows than it takes.</summary>
    public Dyn Through(RowStage stage) => stage.Run(Receiver, count => Reserve(count));

    public void Reserve(long count) => Run.Budget.Reserve(count, frame);

    public string Text(int index) =>
        this[index].Kind == DynKind.String ? this[index].Text : throw Wrong("a string", index);

    public DynPath Path(int index)
    {
        DynPath path = Text(index);
        return Run.Options.IgnoreCase ? path.InAnyCase() : path;
    }

    /// <summary>The paths from an operand on. A list stands for its items.</summary>
    public DynPath[] Paths(int index)
    {
        var texts = From(index).SelectMany(value => value.Kind == DynKind.List ? value.AsList() : [value]);
        var all = new Call(function, [], [.. texts], frame);
        return [.. Enumerable.Range(0, all.Count).Select(all.Path)];
    }

    public bool Flag(int index) =>
        this[index].Kind <= DynKind.Boolean ? this[index].IsTrue : throw Wrong("true or false", index);

    public int Integer(int index, int least = int.MinValue, int absent = 0)
    {
        if (!Has(index))
            return absent;
        if (this[index].Kind != DynKind.Number)
            throw Wrong("a whole number", index);
        int number = Conversions.ToInteger<int>(this[index]);
        return number >= least
            ? number
            : throw Errors.Mismatch($"a whole number from {least} for {function.Name}", "a smaller one");
    }

    private DynTypeException Wrong(string expected, int index) =>
        Errors.WrongKind($"{expected} for {function.Name}", this[index]);

    /// <summary>An operand's code. One that was left out has neither form.</summary>
    internal readonly record struct Operand(Evaluator? Value, CompiledLambda? Lambda, bool IsEager);
}
