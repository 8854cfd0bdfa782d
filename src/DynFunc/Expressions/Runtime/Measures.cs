using System.Runtime.ExceptionServices;

namespace DynFunc;

/// <summary>
/// The measures of Summarize. Where they use the group only through Count, Sum and their kin, perhaps after Where and
/// Select, each of those calls becomes a running total, and the rows are not kept.
/// </summary>
internal sealed class Measures
{
    private static readonly Dictionary<string, Func<Accumulator>> s_totals = new()
    {
        ["Count"] = Accumulator.Count,
        ["First"] = Accumulator.First,
        ["Last"] = Accumulator.Last,
        ["Head"] = Accumulator.First,
        ["Tail"] = Accumulator.Last,
        ["Sum"] = Accumulator.Sum,
        ["Product"] = Accumulator.Product,
        ["Min"] = Accumulator.Min,
        ["Max"] = Accumulator.Max,
        ["Average"] = Accumulator.Average,
    };

    private readonly Compiler _compiler;
    private readonly VariableNode _group;
    private readonly bool _isWhole;
    private readonly Dictionary<Node, Total> _totals = [];
    private readonly CompiledLambda _final;
    private readonly bool _keepsRows;

    /// <param name="lambda">The measures, whose parameter is the group.</param>
    /// <param name="compiler">Compiles their parts.</param>
    /// <param name="isWhole">Whether they are a whole expression, in which <c>root</c> is the group too.</param>
    public Measures(LambdaNode lambda, Compiler compiler, bool isWhole)
    {
        (_compiler, _group, _isWhole) = (compiler, lambda.Parameters[0], isWhole);
        _keepsRows = !Lift(lambda.Body);
        var fetches = new Dictionary<Node, Evaluator>();
        foreach (var call in _totals.Keys)
            fetches.Add(call, Fetch(fetches.Count));
        _final = (_keepsRows ? compiler : compiler.Replacing(fetches)).Lambda(lambda, isWhole);
    }

    /// <summary>The keys that the measures read from each row; null for all.</summary>
    public string[]? RowFields =>
        _keepsRows ? null : RowFieldsOf.Union(_totals.Values.Select(total => total.RowFields));

    /// <summary>What starts each group, for measures that stand in this frame.</summary>
    public Func<IGroupTotals> Bind(Frame frame)
    {
        if (_keepsRows)
            return () => new GroupRows(rows => Finish(rows, frame));
        var steps = _totals
            .Values.Select(total =>
                Array.ConvertAll(total.Steps, step => new BoundStep(step, new Callback(step.Code, frame)))
            )
            .ToArray();
        return () => new Running(this, steps, frame);
    }

    /// <summary>The group's place is taken by a view of its totals, which only the replaced calls read.</summary>
    private Evaluator Fetch(int index)
    {
        var group = _compiler.Value(_group);
        return (ref frame) => ((Running)group(ref frame).Source!).ResultOf(index);
    }

    private Dyn Finish(Dyn group, Frame frame)
    {
        if (_isWhole)
        {
            frame.Root = group;
            frame.Run.Budget.Restart();
        }

        return new Callback(_final, frame).Invoke(group);
    }

    private bool IsGroup(Node node) => node == _group || (_isWhole && node == VariableNode.Root);

    private bool UsesGroup(Node node) => node.Uses(_group) || (_isWhole && node.Uses(VariableNode.Root));

    /// <summary>Finds the running totals. False if the group is also used in another way.</summary>
    private bool Lift(Node node)
    {
        if (node is MemberNode member && IsGroup(member.Operands[0]) && !Spelling.IsSize(member.Name))
            throw new DynTypeException(
                $"A measure is given the group's list, which has no field {member.Name}. Make it a key, or write First().{member.Name} or Sum({member.Name})."
            );
        if (TotalOf(node) is { } total)
            return _totals.TryAdd(node, total);
        if (node is LambdaNode || IsGroup(node))
            return !UsesGroup(node);
        if (node is MemberNode clock && StaticMembers.ReaderOf(clock) is not null)
            return true;

        // Every operand is visited, so that a misplaced field is found wherever it stands.
        return node.Operands.Count(Lift) == node.Operands.Length;
    }

    private Total? TotalOf(Node node)
    {
        if (node is MemberNode member && Spelling.IsSize(member.Name))
            return StepsTo(member.Operands[0]) is { } counted ? new(Accumulator.Count, counted) : null;
        if (
            node is not CallNode { Function.IsBuiltIn: true } call
            || !s_totals.TryGetValue(call.Function.Name, out var start)
        )
            return null;
        bool filters = call.Function.Name is "Count" or "First" or "Last" or "Head" or "Tail";
        return StepsThrough(call, filters) is { } steps ? new(start, steps) : null;
    }

    /// <summary>The Where and Select calls that lead from the group to a list; null if anything else does.</summary>
    private Step[]? StepsTo(Node list) =>
        list switch
        {
            _ when IsGroup(list) => [],
            CallNode { Function: { IsBuiltIn: true, Name: "Where" or "Select" } } call => StepsThrough(
                call,
                call.Function.Name == "Where"
            ),
            _ => null,
        };

    private Step[]? StepsThrough(CallNode call, bool filters)
    {
        if (StepsTo(call.Operands[0]) is not { } before)
            return null;
        if (call.Operands is not [_, LambdaNode lambda])
            return before;
        return lambda.Parameters.Length == 1 && !UsesGroup(lambda)
            ? [.. before, new(_compiler.Lambda(lambda), filters)]
            : null;
    }

    private sealed record Step(CompiledLambda Code, bool Filters);

    private sealed record BoundStep(Step Step, Callback Callback);

    private sealed record Total(Func<Accumulator> Start, Step[] Steps)
    {
        /// <summary>
        /// A row is read by the steps up to the first Select. Without one, only Count looks no further.
        /// </summary>
        public string[]? RowFields
        {
            get
            {
                int select = Array.FindIndex(Steps, step => !step.Filters);
                if (select < 0 && Start != Accumulator.Count)
                    return null;
                return RowFieldsOf.Union(
                    (select < 0 ? Steps : Steps[..(select + 1)]).Select(step => step.Code.RowFields)
                );
            }
        }
    }

    private sealed class TotalsAdapter() : TreeAdapter("totals", typeof(Running))
    {
        public static readonly TotalsAdapter Instance = new();

        public override Dyn Read(object value) => MapView(value);

        public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => [];
    }

    private sealed class Running(Measures measures, BoundStep[][] steps, Frame frame) : IGroupTotals
    {
        private readonly Accumulator[] _totals = [.. measures._totals.Values.Select(total => total.Start())];

        // A total that fails matters only if it is read: it may stand in try(), or in a branch that is not taken.
        private ExceptionDispatchInfo?[]? _failures;

        public void Add(Dyn row, int index, RowPlace? place)
        {
            if (measures._isWhole)
                frame.Run.Budget.Restart();
            for (int i = 0; i < _totals.Length; i++)
            {
                try
                {
                    if (_failures?[i] is null && Passes(steps[i], row, out var value))
                        _totals[i].Add(value);
                }
                catch (DynException e) when (e.Under(new Slot(index)) || e is not DynLimitException)
                {
                    place?.Mark(e);
                    (_failures ??= new ExceptionDispatchInfo?[_totals.Length])[i] = ExceptionDispatchInfo.Capture(e);
                }
            }
        }

        public Dyn Measure() => measures.Finish(TotalsAdapter.Instance.Read(this), frame);

        public Dyn ResultOf(int total)
        {
            _failures?[total]?.Throw();
            return _totals[total].Result;
        }

        private bool Passes(BoundStep[] chain, Dyn row, out Dyn value)
        {
            value = row;
            foreach (var (step, callback) in chain)
            {
                frame.Run.Checks?.Observe(step.Code, [value]);
                if (!step.Filters)
                    value = callback.Invoke(value).OrNull();
                else if (!callback.Holds(value))
                    return false;
            }

            return true;
        }
    }
}
