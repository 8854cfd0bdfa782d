using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>An expression with its arguments and options, for the length of one operation.</summary>
internal sealed class BoundExpression
{
    private readonly DynExpression _expression;
    private readonly CompiledLambda _code;
    private readonly bool _takesSlot;

    /// <param name="expression">The expression.</param>
    /// <param name="args">Its arguments, and any options.</param>
    /// <param name="beside">Another expression of the same operation, whose clock and checks it shares.</param>
    public BoundExpression(DynExpression expression, object?[]? args, BoundExpression? beside = null)
    {
        _expression = expression;
        Run =
            beside is not null && expression.Options is null ? beside.Run : Evaluation.Start(args, expression.Options);
        Run.Require(expression.Arguments);
        _code = expression.Compile(Run.Options);
        _takesSlot = _code.Parameters.Length > 1;
    }

    public Evaluation Run { get; }

    public Node Body => _code.Body;

    public FieldTest? FieldTest => _code.FieldTest(Run);

    /// <summary>The keys that it can read from a row; null for all.</summary>
    public string[]? RowFields => _code.RowFields;

    /// <summary>As <see cref="RowFields"/>, where it is the measures of Summarize.</summary>
    public string[]? MeasuredFields => _expression.CompileMeasures(Run.Options).RowFields;

    public static string PlaceOf<TSlot>(TSlot slot) =>
        slot switch
        {
            string key => PathText.Of(new Slot(key)),
            Location location => location.ToString(),
            _ => $"[{slot}]",
        };

    public Dyn Eval(Dyn value)
    {
        Observe(value);
        Enter(out var frame, value, (string?)null);
        var result = _code.Value(ref frame);
        Finish();
        return result;
    }

    /// <summary>The expression as a function of a child and its slot, which an error then names.</summary>
    public Func<Dyn, TSlot, Dyn> Selector<TSlot>()
    {
        var value = _code.Value;
        return (item, slot) =>
        {
            try
            {
                Enter(out var frame, item, slot);
                return value(ref frame);
            }
            catch (DynException e) when (e.Under(PlaceOf(slot)))
            {
                throw;
            }
        };
    }

    public Func<Dyn, TSlot, bool> Predicate<TSlot>()
    {
        var test = _code.Test;
        return (item, slot) =>
        {
            try
            {
                Enter(out var frame, item, slot);
                return test(ref frame);
            }
            catch (DynException e) when (e.Under(PlaceOf(slot)))
            {
                throw;
            }
        };
    }

    /// <summary>
    /// As <see cref="Selector"/>, for the key of a sort, a group or a join, which should not be a constant.
    /// </summary>
    public Func<Dyn, int, Dyn> Key()
    {
        Run.Checks?.RequireKey(_code);
        return Selector<int>();
    }

    /// <summary>The expression as the measures of Summarize.</summary>
    public Func<IGroupTotals> Measures() => _expression.CompileMeasures(Run.Options).Bind(new Frame(default, Run));

    /// <summary>Shows the checks a row, in which they look for the fields that the expression names.</summary>
    public void Observe(Dyn row) => Run.Checks?.Observe(_code, [row]);

    public void ObserveChildren(Dyn container) => Run.Checks?.Observe(_code, new Children(container).Values);

    /// <summary>Reports what the checks have found.</summary>
    public void Finish() => Run.Checks?.Report();

    /// <summary>
    /// Fills the frame where it lies: copying one that was just written stalls the processor for each row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter<TSlot>(out Frame frame, Dyn item, TSlot slot)
    {
        Run.Budget.Restart();
        frame.It = item;
        frame.Root = item;
        frame.Run = Run;
        frame.Locals = null;
        if (_takesSlot)
            AssignParameters(ref frame, slot);
    }

    private void AssignParameters<TSlot>(ref Frame frame, TSlot slot) =>
        _code.Assign(
            ref frame,
            frame.Root,
            slot is Location at ? ValueMapping.NearestKey(at) : Dyn.From(slot),
            default
        );
}
