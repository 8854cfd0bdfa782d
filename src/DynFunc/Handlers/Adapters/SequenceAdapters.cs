using System.Collections;
using System.Runtime.ExceptionServices;

namespace DynFunc;

/// <summary>Arrays, lists, sets and other enumerables, as lists.</summary>
internal sealed class SequenceAdapters() : AdapterFamily("enumerable", typeof(IEnumerable))
{
    protected override TreeAdapter? Create(Type type)
    {
        if (!typeof(IEnumerable).IsAssignableFrom(type))
            return null;
        if (type.IsArray && !type.IsSZArray)
            return new GridAdapter();
        var list = Native.IsActive
            ? Untyped(type)
            : Close(typeof(ReadOnlyListAdapter<>), type, typeof(IReadOnlyList<>));
        if (Types.NameOf(type) is "System.Collections.Immutable.ImmutableArray`1" or "System.ArraySegment`1")
            return new ArrayStructAdapter(type, list!);
        return list
            ?? Close(typeof(CollectionAdapter<>), type, typeof(IReadOnlyCollection<>))
            ?? (
                typeof(IList).IsAssignableFrom(type)
                    ? new UntypedListAdapter()
                    : Close(typeof(ReadOnceAdapter<>), type, typeof(IEnumerable<>))
            )
            ?? new ReadOnceAdapter<object?>();
    }

    private static TreeAdapter Untyped(Type type)
    {
        if (type.IsAssignableTo(typeof(IList)))
            return new UntypedListAdapter();
        bool isCollection = Types.ArgumentsOf(type, typeof(IReadOnlyCollection<>)) is not null;
        return isCollection ? new UntypedCollectionAdapter() : new ReadOnceAdapter<object?>();
    }

    private sealed class UntypedCollectionAdapter() : TreeAdapter("collection", typeof(IEnumerable))
    {
        public override Dyn Read(object value) => ListView(value);

        public override IEnumerable<Dyn> Items(object node) => ((IEnumerable)node).Cast<object?>().Select(Dyn.From);
    }

    private sealed class ReadOnlyListAdapter<T>() : IndexedAdapter("list", typeof(IReadOnlyList<T>))
    {
        public override int Count(object node) => ListOf(node).Count;

        public override Dyn Item(object node, int index) => Registry.Read(ListOf(node)[index]);

        internal override object CollectionOf(object node) => node;

        internal override Dyn[] ReadList(object node) => ObjectRows.Of<T>(node).ReadAlike() ?? base.ReadList(node);

        internal override Verdict[]? Sift(object node, FieldTest test) => ObjectRows.Of<T>(node).Sift(test);

        // A cast to a covariant interface is slow, so the commonest list is spared it.
        private static IReadOnlyList<T> ListOf(object node) => node as List<T> ?? (IReadOnlyList<T>)node;
    }

    private sealed class UntypedListAdapter() : IndexedAdapter("list", typeof(IList))
    {
        public override int Count(object node) => ((IList)node).Count;

        public override Dyn Item(object node, int index) => Dyn.From(((IList)node)[index]);

        internal override object CollectionOf(object node) => node;
    }

    private sealed class CollectionAdapter<T>() : TreeAdapter("collection", typeof(IReadOnlyCollection<T>))
    {
        public override Dyn Read(object value) => ListView(value);

        public override int Count(object node) => ((IReadOnlyCollection<T>)node).Count;

        public override IEnumerable<Dyn> Items(object node) => ((IEnumerable<T>)node).Select(Registry.Read);

        internal override Dyn[] ReadList(object node) => Sequences.ToArray(Items(node), Count(node));

        internal override object CollectionOf(object node) => node;
    }

    /// <summary>An array of several dimensions, as nested lists.</summary>
    private sealed class GridAdapter() : IndexedAdapter("array", typeof(Array))
    {
        public override Dyn Read(object value) => ListView(new Part((Array)value, []));

        public override int Count(object node) => ((Part)node).Grid.GetLength(((Part)node).Indexes.Length);

        public override Dyn Item(object node, int index)
        {
            var (grid, above) = (Part)node;
            int[] indexes = [.. above, grid.GetLowerBound(above.Length) + index];
            return indexes.Length == grid.Rank ? Dyn.From(grid.GetValue(indexes)) : ListView(new Part(grid, indexes));
        }

        private sealed record Part(Array Grid, int[] Indexes);
    }

    /// <summary>Any other enumerable: read to its end at the view's first use, and never again.</summary>
    private sealed class ReadOnceAdapter<T>() : IndexedAdapter("enumerable", typeof(IEnumerable))
    {
        public override Dyn Read(object value) => ListView(new Buffer((IEnumerable)value));

        public override int Count(object node) => ReadList(node).Length;

        public override Dyn Item(object node, int index) => ReadList(node)[index];

        internal override Dyn[] ReadList(object node) => ((Buffer)node).Items();

        internal override object CollectionOf(object node) => ((Buffer)node).Source;

        private sealed class Buffer(IEnumerable source)
        {
            private readonly Lock _gate = new();
            private Dyn[]? _items;
            private ExceptionDispatchInfo? _failure;

            public IEnumerable Source => source;

            public Dyn[] Items()
            {
                lock (_gate)
                {
                    // A second pass after a failure would see only the rest of a one-shot source.
                    _failure?.Throw();
                    try
                    {
                        return _items ??= Sequences.ToArray(source.Cast<T>().Select(Registry.Read));
                    }
                    catch (Exception e)
                    {
                        _failure = ExceptionDispatchInfo.Capture(e);
                        throw;
                    }
                }
            }
        }
    }
}
