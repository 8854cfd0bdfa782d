using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The operations on lists, each a call of its algorithm.</summary>
internal static class ListFunctions
{
    private const Work Grows = Work.Passes | Work.Builds;

    public static readonly Function[] All =
    [
        Of(".Where|Filter(lambda predicate)", Work.Passes, call => Filtering.Filter(call.Receiver, call.Test(1))),
        Of(".Reject(lambda predicate)", Work.Passes, call => Filtering.Reject(call.Receiver, call.Test(1))),
        Of(".Partition(lambda predicate)", Work.Passes, call => Filtering.Partition(call.Receiver, call.Test(1))),
        Of(".TakeWhile(lambda predicate)", Work.Passes, call => Filtering.TakeWhile(call.Receiver, call.Test(1))),
        Of(".DropWhile|SkipWhile(lambda predicate)", Work.Passes, call =>
            Filtering.DropWhile(call.Receiver, call.Test(1))
        ),
        Of(".Uniq|Distinct()", Work.Walks, call => Filtering.UniqBy(call.Receiver, Aggregates.Itself)),
        Of(".UniqBy|DistinctBy(key key)", Work.Passes, call => Filtering.UniqBy(call.Receiver, call.Builder(1))),
        Of(".First|Find|FirstOrDefault(lambda predicate?)", Work.Constant, call =>
            Searching.Find(call.Receiver, call.Test(1))
        ),
        Of(".Last|FindLast|LastOrDefault(lambda predicate?)", Work.Constant, call =>
            Searching.FindLast(call.Receiver, call.Test(1))
        ),
        Of(".FindIndex(lambda predicate)", Work.Constant, call => Searching.FindIndex(call.Receiver, call.Test(1))),
        Of(".Any(lambda predicate?)", Work.Constant, call => Searching.Any(call.Receiver, call.Test(1))),
        Of(".All|Every(lambda predicate)", Work.Constant, call => Searching.Every(call.Receiver, call.Test(1))),
        Of(".Count(lambda predicate?)", Work.Constant, Count),
        Of(".Select|Map(lambda selector)", Work.Passes, call => Mapping.Map(call.Receiver, call.Builder(1))),
        Of(".FlatMap|SelectMany(lambda selector)", Work.Passes, call =>
            Mapping.FlatMap(call.Receiver, call.Builder(1))
        ),
        Of(".Pluck(path)", Grows, call => Mapping.Pluck(call.Receiver, Observed(call))),
        Of(".Flat(depth?)", Work.Walks, call => Mapping.Flat(call.Receiver, call.Integer(1, least: 0, absent: 1))),
        Of(".Unnest(path)", Grows, call => call.Through(new UnnestStage(Observed(call)))),
        Of(".Sum(lambda selector?)", Work.Passes, call => Aggregates.Sum(call.Receiver, call.Selector(1))),
        Of(".Product(lambda selector?)", Work.Passes, call => Aggregates.Product(call.Receiver, call.Selector(1))),
        Of(".Min(lambda selector?)", Work.Passes, call => Aggregates.Min(call.Receiver, call.Selector(1))),
        Of(".Max(lambda selector?)", Work.Passes, call => Aggregates.Max(call.Receiver, call.Selector(1))),
        Of(".Average(lambda selector?)", Work.Passes, call => Aggregates.Average(call.Receiver, call.Selector(1))),
        Of(".Median(lambda selector?)", Work.Walks, call => Aggregates.Median(call.Receiver, call.Selector(1))),
        Of(".MinBy(key key)", Work.Passes, call => Aggregates.MinBy(call.Receiver, call.Selector(1))),
        Of(".MaxBy(key key)", Work.Passes, call => Aggregates.MaxBy(call.Receiver, call.Selector(1))),
        Of(".Reduce(combiner reducer, seed?)", Work.Passes, call =>
            call.Has(2) ? Folding.Reduce(call.Receiver, call[2], Step(call)) : Folding.Reduce(call.Receiver, Step(call))
        ),
        Of(".Scan(combiner reducer, seed?)", Grows, Scan),
        Of(".FoldRight|FoldRightLazy(combiner folder, seed)", Work.Passes, FoldRight),
        Of(".GroupBy(key key)", Work.Passes, call => Grouping.GroupBy(call.Receiver, call.Builder(1))),
        Of(".KeyBy(key key)", Work.Passes, call => Grouping.KeyBy(call.Receiver, call.Builder(1))),
        Of(".CountBy(key key)", Work.Passes, call => Grouping.CountBy(call.Receiver, call.Builder(1))),
        Of(".Summarize(key keys, lambda measures?)", Grows, Summarize),
        Of(".SortBy|OrderBy(sortKey keys...)", Work.Passes, call => Sort(call, call.Count, int.MaxValue)),
        Of(".Join(other, key key, key otherKey?, combiner result?)", Grows, call => Join(call, keepAll: false)),
        Of(".LeftJoin(other, key key, key otherKey?, combiner result?)", Grows, call => Join(call, keepAll: true)),
        Of(".Head()", Work.Constant, call => Slicing.ItemAt(call.Receiver, 0)),
        Of(".Tail()", Work.Constant, call => Slicing.ItemAt(call.Receiver, -1)),
        Of(".Rest()", Work.Passes, call => Slicing.Drop(call.Receiver, 1)),
        Of(".Take(count)", Work.Builds, call => Slicing.Take(call.Receiver, call.Integer(1, least: 0))),
        Of(".Drop|Skip(count)", Work.Passes, call => Slicing.Drop(call.Receiver, call.Integer(1, least: 0))),
        Of(".Chunk(size)", Work.Passes, call => Slicing.Chunk(call.Receiver, call.Integer(1, least: 1))),
        Of(".Reverse()", Work.Passes, call => Slicing.Reverse(call.Receiver)),
        Of(".Shuffle()", Work.Passes, call => Slicing.Shuffle(call.Receiver, Random.Shared)),
        Of(".ChooseRandom()", Work.Constant, call => Slicing.ChooseRandom(call.Receiver, Random.Shared)),
        Of(".Prepend(item)", Grows, call => Combining.Prepend(call.Receiver, call[1])),
        Of(".Append(item)", Grows, call => Combining.Append(call.Receiver, call[1])),
        Of(".Concat(lists...)", Grows, call => Combining.Concat(Reserved(call, lists => lists.Sum(SizeOf)))),
        Of(".Zip(lists...)", Grows, call => Combining.Zip(Reserved(call, lists => lists.Max(SizeOf) * lists.Length))),
        Of(".Fill(value, start?, endExclusive?)", Grows, call =>
            Combining.Fill(call.Receiver, call[1], call.Integer(2), call.Integer(3, absent: int.MaxValue))
        ),
        Of(".JoinText(separator?)", Work.Walks | Work.Builds, call =>
            JoinText(call.Receiver, call.Has(1) ? call.Text(1) : ",")
        ),
        Of("string.Join(separator, list)", Work.Walks | Work.Builds, call => JoinText(call[1], call.Text(0))),
        Of(".Union(other)", Work.Walks | Work.Builds, call => Sets.Union(call.Receiver, call[1])),
        Of(".Intersect(other)", Work.Walks, call => Sets.Intersect(call.Receiver, call[1])),
        Of(".Except(other)", Work.Walks, call => Sets.Except(call.Receiver, call[1])),
        Of("List(items...?)", Work.Builds, call => Dyn.OfList(Array.ConvertAll(call.From(0), item => item.OrNull()))),
        Of("Range(from, toInclusive, step?)", Work.Builds, Range),
    ];

    /// <summary>
    /// A sort and the Take that follows it, whose count is the last operand. It holds only that many rows.
    /// </summary>
    public static readonly Function SortAndTake = Of(".Take(sortKey keys...)", Work.Passes, call =>
        Sort(call, call.Count - 1, call.Integer(call.Count - 1, least: 0))
    );

    private static long SizeOf(Dyn list) => list.Kind == DynKind.List ? list.Count : 0;

    private static Dyn[] Reserved(Call call, Func<Dyn[], long> size)
    {
        call.Reserve(size(call.From(0)));
        return call.From(0);
    }

    /// <summary>The path of an operation on each row, whose keys the checks look for.</summary>
    private static DynPath Observed(Call call)
    {
        var path = call.Path(1);
        call.Run.Checks?.Observe(path, call.Receiver.AsList());
        return path;
    }

    private static Dyn Count(Call call) =>
        call.Has(1) ? Filtering.Filter(call.Receiver, call.Test(1)).Count : call.Receiver.Count;

    private static Func<Dyn, Dyn, int, Dyn> Step(Call call)
    {
        var lambda = call.Lambda(1);
        return (accumulator, item, index) => lambda.Invoke(accumulator, item, index);
    }

    private static Dyn Scan(Call call)
    {
        var step = Step(call);
        var tally = call.Tally();
        Dyn Kept(Dyn accumulator, Dyn item, int index) => tally(step(accumulator, item, index));

        return call.Has(2) ? Folding.Scan(call.Receiver, call[2], Kept) : Folding.Scan(call.Receiver, Kept);
    }

    private static Dyn FoldRight(Call call)
    {
        var lambda = call.Lambda(1);
        return Folding.FoldRight(call.Receiver, call[2], (item, accumulator) => lambda.Invoke(item, accumulator));
    }

    private static Dyn Summarize(Call call)
    {
        if (!call.Has(2))
            return new SummaryStage(null, call.Code(1).Measures.Bind(call.Frame)).Run(call.Receiver)[0];
        var keys = GroupKeys.AsMap(call.Code(1).Body, call.Builder(1));
        return new SummaryStage(keys, call.Code(2).Measures.Bind(call.Frame)).Run(call.Receiver);
    }

    private static Dyn Sort(Call call, int endOfKeys, int wanted)
    {
        SortColumn[] columns =
        [
            .. Enumerable.Range(1, endOfKeys - 1).Select(i => new SortColumn(call.Builder(i), call.Code(i).Descending)),
        ];
        return new SortStage(columns, wanted).Run(call.Receiver);
    }

    private static Dyn Join(Call call, bool keepAll)
    {
        var key = call.Selector(2, call.Receiver);
        var otherKey = call.Selector(call.Has(3) ? 3 : 2, call[1]);
        if (call.Run.Checks is { } checks)
            (key, otherKey) = checks.WatchJoin(call.Code(2), key, otherKey);
        var pair = call.Has(4) ? call.Lambda(4) : null;
        return call.Through(
            new JoinStage(
                call[1],
                key,
                otherKey,
                pair is null ? null : (row, match) => pair.Invoke(row, match),
                keepAll
            )
        );
    }

    private static Dyn JoinText(Dyn list, string separator)
    {
        TextFunctions.CheckLength(SizeOf(list) * separator.Length);
        string text = Combining.JoinText(list, separator);
        TextFunctions.CheckLength(text.Length);
        return text;
    }

    private static Dyn Range(Call call)
    {
        if (call[2] == 0)
            throw Errors.Mismatch("a step for Range that is not zero", "zero");
        return Ranges.Of(call[0], call[1], call.Has(2) ? call[2] : 1);
    }
}
