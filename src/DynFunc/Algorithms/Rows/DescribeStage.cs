namespace DynFunc;

/// <summary>
/// Gives a row for each path that the data has, with the kinds and counts of its values, and none of the values.
/// </summary>
internal sealed class DescribeStage : RowStage
{
    /// <summary>A map with this many keys is an index, and its keys are data.</summary>
    private const int IndexKeys = 200;
    private const int MostRows = 1000;
    private const int MostPathsKept = 50_000;

    private static readonly KeyTable s_columns = new(["path", "kinds", "count", "nulls"]);

    private readonly PathShape _root = new();
    private int _foldAt = IndexKeys;
    private int _added;

    public static Dyn Describe(Dyn value)
    {
        var stage = new DescribeStage();
        var rows = new List<Dyn>();
        if (value.Kind == DynKind.List)
            return Cycles.Watch(value, list => stage.Run(list));
        if (value.Exists)
            Cycles.Watch(value, root => stage.Add(stage._root, root, 0, isRow: false));
        stage.End(rows);
        return Dyn.OfList([.. rows]);
    }

    public override void Push(Dyn row, int index, List<Dyn> output) =>
        Add(_root.Items ??= new(), row.OrNull(), 1, isRow: true);

    public override void End(List<Dyn> output)
    {
        Shrink(MostRows);
        bool hasChildren = _root.Size() > 1;
        int first = hasChildren || _root.Count == 0 ? 1 : 0;
        output.AddRange(RowsOf(_root, "").Take(first..(first + MostRows)));
    }

    private static IEnumerable<Dyn> RowsOf(PathShape top, string topPath)
    {
        var pending = new Stack<(PathShape Shape, string Path)>([(top, topPath)]);
        while (pending.TryPop(out var next))
        {
            var (shape, path) = next;
            var kinds = Dyn.OfList([.. shape.Kinds.Select(kind => (Dyn)Kinds.NameOf(kind))]);
            yield return Dyn.OfMap(new OwnMap(s_columns, [path, kinds, shape.Count, shape.Nulls]));
            foreach (var (step, child) in shape.Children().Reverse())
                pending.Push((child, PathText.Join(path, step)));
        }
    }

    /// <param name="shape">What is known of the value's path.</param>
    /// <param name="value">A value at that path.</param>
    /// <param name="depth">How deep it lies.</param>
    /// <param name="isRow">
    /// Whether it is an item of the top list, whose keys are columns even if there are hundreds.
    /// </param>
    private PathShape Add(PathShape shape, Dyn value, int depth, bool isRow)
    {
        shape.Note(value.Kind);
        if (!value.IsContainer)
            return shape;
        Limits.CheckDepth(depth);
        var children = new Children(value);
        int foldAt = isRow && _foldAt == IndexKeys ? MostRows : _foldAt;
        for (int i = 0; i < children.Count; i++)
        {
            var child = children.Table is null ? shape.Items ??= new() : shape.Under(children.Table.Keys[i], foldAt);
            _added += child.Count == 0 ? 1 : 0;
            Add(child, children.Values[i], depth + 1, isRow: false);

            // Only between the top's children is no shape in use that folding could replace.
            if (depth <= (isRow ? 1 : 0) && _added > MostPathsKept)
                Shrink(MostPathsKept);
        }

        return shape;
    }

    /// <summary>Folds ever smaller maps until the paths are few enough.</summary>
    private void Shrink(int most)
    {
        _added = 0;
        while (_foldAt > 1 && _root.Size() > most)
        {
            _foldAt /= 2;
            _root.FoldAll(_foldAt);
        }
    }
}
