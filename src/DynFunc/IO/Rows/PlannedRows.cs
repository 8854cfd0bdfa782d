using System.Collections;

namespace DynFunc;

/// <summary>Rows that can be told, before they are read, what their reader wants of them.</summary>
internal interface IPlannedRows
{
    IEnumerable<Dyn> Read(RowRequest request);
}

/// <summary>What passes up a chain of streamed operations to the file at its start.</summary>
/// <param name="Fields">The keys whose values will be read; null for all. Other values may be null or left out.</param>
/// <param name="Place">Where the file says which row it is at.</param>
internal sealed record RowRequest(string[]? Fields, RowPlace Place);

/// <summary>The rows of a file, or of a streamed operation.</summary>
internal sealed class PlannedRows(Func<RowRequest, IEnumerable<Dyn>> read) : IEnumerable<Dyn>, IPlannedRows
{
    /// <summary>Reads any rows, with the request if they can take one.</summary>
    public static IEnumerable<Dyn> Read(IEnumerable<Dyn> rows, RowRequest request) =>
        rows is IPlannedRows planned ? planned.Read(request) : rows;

    public IEnumerable<Dyn> Read(RowRequest request) => read(request);

    public IEnumerator<Dyn> GetEnumerator() => read(new RowRequest(null, new RowPlace())).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
