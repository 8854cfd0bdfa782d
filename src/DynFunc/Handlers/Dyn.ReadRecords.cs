using System.Data;
using System.Data.Common;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>Streams the rows of a data reader's current result as maps, and leaves the reader open.</summary>
    public static IEnumerable<Dyn> ReadRows(IDataReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return DataReaderAdapter.Rows(reader);
    }

    /// <summary>As <see cref="ReadRows(IDataReader)"/>, asynchronously.</summary>
    public static IAsyncEnumerable<Dyn> ReadRowsAsync(
        DbDataReader reader,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        return DataReaderAdapter.RowsAsync(reader, cancellationToken);
    }
}
