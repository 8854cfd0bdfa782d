namespace DynFunc;

/// <summary>
/// An operation that takes rows one at a time, so that lists, streams and async streams share its code.
/// </summary>
internal abstract class RowStage
{
    /// <summary>
    /// The keys that it reads from a row, given those that will be read from what it gives. Null stands for all.
    /// </summary>
    public Func<string[]?, string[]?> Needs { get; set; } = _ => null;

    /// <summary>Where the rows come from a file, the place of the current one.</summary>
    public virtual RowPlace? Place { get; set; }

    /// <summary>Takes a row, and adds to <paramref name="output"/> whatever is ready.</summary>
    public abstract void Push(Dyn row, int index, List<Dyn> output);

    /// <summary>Adds what was held back until the last row.</summary>
    public virtual void End(List<Dyn> output) { }

    /// <summary>Runs a new stage at each enumeration.</summary>
    public static IEnumerable<Dyn> Stream(IEnumerable<Dyn> rows, Func<RowStage> start) =>
        new PlannedRows(request => start().Stream(rows, request));

    /// <inheritdoc cref="Stream(IEnumerable{Dyn}, Func{RowStage})"/>
    public static async IAsyncEnumerable<Dyn> Stream(
        IAsyncEnumerable<Dyn> rows,
        Func<RowStage> start,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var stage = start();
        var output = new List<Dyn>();
        int index = 0;
        await foreach (var row in rows.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            stage.Push(row, index++, output);
            foreach (var ready in output)
                yield return ready;
            output.Clear();
        }

        stage.End(output);
        foreach (var ready in output)
            yield return ready;
    }

    /// <summary>
    /// Runs over the items of a list. <paramref name="onGrowth"/> hears how many rows there are after each.
    /// </summary>
    public Dyn Run(Dyn list, Action<int>? onGrowth = null)
    {
        var items = list.AsList();
        var output = new List<Dyn>();
        for (int i = 0; i < items.Length; i++)
        {
            Push(items[i], i, output);
            onGrowth?.Invoke(output.Count);
        }

        End(output);
        return Dyn.OfList([.. output]);
    }

    private IEnumerable<Dyn> Stream(IEnumerable<Dyn> rows, RowRequest request)
    {
        Place = request.Place;
        var output = new List<Dyn>();
        int index = 0;
        foreach (var row in PlannedRows.Read(rows, request with { Fields = Needs(request.Fields) }))
        {
            try
            {
                Push(row, index++, output);
            }
            catch (DynException e) when (request.Place.Mark(e))
            {
                throw;
            }

            for (int i = 0; i < output.Count; i++)
                yield return output[i];
            output.Clear();
        }

        End(output);
        foreach (var ready in output)
            yield return ready;
    }
}

internal sealed class FilterStage(Func<Dyn, int, bool> test) : RowStage
{
    public override void Push(Dyn row, int index, List<Dyn> output)
    {
        if (test(row, index))
            output.Add(row);
    }
}

internal sealed class MapStage(Func<Dyn, int, Dyn> select) : RowStage
{
    public override void Push(Dyn row, int index, List<Dyn> output) => output.Add(select(row, index));
}

/// <summary>Gives one value, from all the rows.</summary>
internal sealed class TotalStage(Accumulator total, Func<Dyn, int, Dyn> select) : RowStage
{
    public override void Push(Dyn row, int index, List<Dyn> output) => total.AddAt(select(row, index), index);

    public override void End(List<Dyn> output) => output.Add(total.Result);
}
