using System.Collections;

namespace DynFunc;

/// <summary>
/// Streamed rows in sorted order. Enumerating them holds them all; <see cref="Take"/> holds only the first.
/// </summary>
public sealed class SortedRows : IEnumerable<Dyn>, IPlannedRows
{
    private readonly Func<int, IEnumerable<Dyn>> _first;

    internal SortedRows(Func<int, IEnumerable<Dyn>> first) => _first = first;

    /// <summary>The first rows, found in memory that is bounded by their number.</summary>
    public IEnumerable<Dyn> Take(int count) => _first(Math.Max(count, 0));

    /// <inheritdoc/>
    public IEnumerator<Dyn> GetEnumerator() => _first(int.MaxValue).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    IEnumerable<Dyn> IPlannedRows.Read(RowRequest request) => PlannedRows.Read(_first(int.MaxValue), request);
}
