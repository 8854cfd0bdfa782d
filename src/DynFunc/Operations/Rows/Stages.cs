using static DynFunc.WithExpression;

namespace DynFunc;

/// <summary>The stages that expressions describe, each with its checks, for lists and streams alike.</summary>
internal static class Stages
{
    public static RowStage Filter(DynExpression predicate, object?[]? args)
    {
        var bound = Bind(predicate, args);
        return Watched(new FilterStage(bound.Predicate<int>()), bound).Passing(bound);
    }

    public static RowStage Map(DynExpression selector, object?[]? args)
    {
        var bound = Bind(selector, args);
        return Watched(new MapStage(bound.Selector<int>()), bound).Reading(() => bound.RowFields);
    }

    public static RowStage UniqBy(DynExpression key, object?[]? args)
    {
        var bound = Bind(key, args);
        return Watched(new FilterStage(Filtering.IsFirstWith(bound.Key())), bound).Passing(bound);
    }

    public static RowStage CountBy(DynExpression key, object?[]? args)
    {
        var bound = Bind(key, args);
        return Watched(Grouping.Counting(bound.Key()), bound).Reading(() => bound.RowFields);
    }

    public static RowStage Sum(DynExpression selector, object?[]? args)
    {
        var bound = Bind(selector, args);
        return Watched(new TotalStage(Accumulator.Sum(), bound.Selector<int>()), bound).Reading(() => bound.RowFields);
    }

    public static RowStage Summarize(DynExpression measures, object?[]? args)
    {
        var bound = Bind(measures, args);
        return Watched(new SummaryStage(null, bound.Measures()), null, bound).Reading(() => bound.MeasuredFields);
    }

    public static RowStage Summarize(DynExpression keys, DynExpression measures, object?[]? args)
    {
        var key = Bind(keys, args);
        var bound = Bind(measures, args, key);
        var stage = new SummaryStage(GroupKeys.AsMap(key.Body, key.Key()), bound.Measures());
        return Watched(stage, key.Observe, key, bound)
            .Reading(() => RowFieldsOf.Union(key.RowFields, bound.MeasuredFields));
    }

    public static RowStage Sort(string keys, object?[]? args, int wanted)
    {
        var parsed = DynExpression.ParseSortKeys(keys);
        if (args is [string word] && word.ToUpperInvariant() is "DESC" or "DESCENDING" && !keys.Contains('@'))
            throw new DynTypeException("The direction goes with its key, as in SortBy(\"total desc\").");
        var first = new BoundExpression(parsed[0].Key, args);
        var bound = Array.ConvertAll(parsed, key => new BoundExpression(key.Key, args, first));
        SortColumn[] columns = [.. bound.Select((key, i) => new SortColumn(key.Key(), parsed[i].Descending))];
        var stage = new SortStage(columns, wanted);
        return Watched(stage, row => Array.ForEach(bound, key => key.Observe(row)), first).Passing(bound);
    }

    public static RowStage Join(
        object? other,
        DynExpression key,
        DynExpression otherKey,
        Func<Dyn, Dyn, object?>? result,
        object?[]? args,
        bool keepAll
    )
    {
        var left = Bind(key, args);

        if (key == otherKey && left.Body is BinaryNode { Operator: "==" })
            throw new DynTypeException(
                "A join takes a key for each side, as in Join(other, \"customer\", \"id\"), and not a comparison."
            );

        // One expression may serve both sides, and its fields must be on each.
        var right = Bind(otherKey, args, key == otherKey ? null : left);
        var (leftKey, rightKey) = (left.Key(), right.Key());
        var rows = Dyn.From(other);
        if (left.Run.Checks is { } checks)
            (leftKey, rightKey) = checks.WatchJoin(left, leftKey, rightKey);
        right.ObserveChildren(rows);
        return Watched(new JoinStage(rows, leftKey, rightKey, result, keepAll), left.Observe, left, right);
    }

    public static RowStage Unnest(DynPath path, ExpressionOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        var stage = new UnnestStage(options?.IgnoreCase == true ? path.InAnyCase() : path);
        var checks = options?.HasChecks == true ? new Checks(options) : null;
        return checks is null ? stage : new CheckedStage(stage, row => checks.Observe(path, [row]), checks.Report);
    }

    /// <summary>Marks a stage that gives new values, for which it reads only some keys of a row.</summary>
    private static RowStage Reading(this RowStage stage, Func<string[]?> fields)
    {
        stage.Needs = _ => fields();
        return stage;
    }

    /// <summary>Marks a stage that passes on some of its rows as they are.</summary>
    private static RowStage Passing(this RowStage stage, params BoundExpression[] all)
    {
        stage.Needs = later => RowFieldsOf.Union([later, .. all.Select(bound => bound.RowFields)]);
        return stage;
    }

    private static RowStage Watched(RowStage stage, BoundExpression bound) => Watched(stage, bound.Observe, bound);

    private static RowStage Watched(RowStage stage, Action<Dyn>? observe, params BoundExpression[] all)
    {
        foreach (var bound in all)
            bound.Run.Lists.TrustsViews = false;
        return Array.TrueForAll(all, bound => bound.Run.Checks is null)
            ? stage
            : new CheckedStage(stage, observe, () => Array.ForEach(all, bound => bound.Finish()));
    }

    private sealed class CheckedStage(RowStage stage, Action<Dyn>? observe, Action report) : RowStage
    {
        public override RowPlace? Place
        {
            get => stage.Place;
            set => stage.Place = value;
        }

        public override void Push(Dyn row, int index, List<Dyn> output)
        {
            observe?.Invoke(row);
            stage.Push(row, index, output);
        }

        public override void End(List<Dyn> output)
        {
            stage.End(output);
            report();
        }
    }
}
