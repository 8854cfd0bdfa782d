using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The functions of any value.</summary>
internal static class ValueFunctions
{
    private const int MostNested = 16;

    public static readonly Function[] All =
    [
        Pure("exists(value)", Work.Constant, values => values[0].Exists),
        Pure("Kind(value)", Work.Constant, values => Kinds.NameOf(values[0].Kind)),
        Pure("np(value, fallback?)", Work.Constant, values =>
            values is [{ IsNullOrMissing: true }, var fallback] ? fallback : values[0]
        ),
        Pure("Zero(kind)", Work.Constant, values => Dyn.Zero(values[0].As<DynKind>())),
        Of("try(lazy value, lazy fallback?)", Work.Constant, Try),
        Pure(".CompareTo(other)", Work.Walks, values => values[0].CompareTo(values[1])),
        Pure(".Snapshot()", Work.Walks, values => values[0].Snapshot()),
        Of(".Pipe(lambda functions...)", Work.Constant, call =>
            Enumerable.Range(1, call.Count - 1).Aggregate(call.Receiver, (value, i) => call.Lambda(i).Invoke(value))
        ),
        Of(
            ".Match(lambda text?, lambda number?, lambda boolean?, lambda list?, lambda map?, lambda null?, lambda missing?, lambda otherwise?)",
            Work.Constant,
            Match
        ),
        Of(".Eval(expression)", Work.Passes, call => EvalText(call, call.Text(1))),
        Of(".Reshape(template)", Work.Builds, call => Templates.Fill(call[1], text => EvalText(call, text))),
    ];

    private static Dyn Try(Call call)
    {
        try
        {
            return call.Evaluate(0);
        }
        catch (DynException e) when (e is not DynLimitException)
        {
            // An exception costs as much as thousands of steps.
            call.Run.Budget.Spend(200, call.Frame);
        }

        return call.Has(1) ? call.Evaluate(1) : Dyn.Null;
    }

    private static Dyn Match(Call call)
    {
        DynKind[] kinds =
        [
            DynKind.String,
            DynKind.Number,
            DynKind.Boolean,
            DynKind.List,
            DynKind.Map,
            DynKind.Null,
            DynKind.Missing,
        ];
        int own = 1 + Array.IndexOf(kinds, call.Receiver.Kind);
        int branch = call.Has(own) ? own : 1 + kinds.Length;
        return call.Receiver.Match<Dyn>(
            otherwise: call.Has(branch) ? value => call.Lambda(branch).Invoke(value) : null
        );
    }

    /// <summary>
    /// Evaluates text over the receiver, within the budget and with the arguments of the expression around it.
    /// </summary>
    private static Dyn EvalText(Call call, string text)
    {
        var run = call.Run;
        if (run.Nesting >= MostNested)
            throw new DynLimitException($"Eval and Reshape run inside one another more than {MostNested} deep.");
        DynExpression expression = text;
        run.Require(expression.Arguments);
        run.Budget.Spend(text.Length, call.Frame);
        run.Nesting++;
        try
        {
            return new Callback(expression.Compile(run.Options), new Frame(call.Receiver, run)).Invoke(call.Receiver);
        }
        finally
        {
            run.Nesting--;
        }
    }
}
