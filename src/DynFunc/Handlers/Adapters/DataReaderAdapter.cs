using System.Data;
using System.Data.Common;

namespace DynFunc;

/// <summary>
/// A data reader as the list of its rows, and a record, or a reader that stands on a row, as a map. Both are copied at
/// once, since a reader moves on, to another row or another result.
/// </summary>
internal sealed class DataReaderAdapter() : TreeAdapter("datareader", typeof(IDataRecord))
{
    /// <summary>The rows that a reader has yet to give, from the one that it stands on.</summary>
    public static IEnumerable<Dyn> Rows(IDataReader reader)
    {
        var columns = ColumnsOf(reader);
        bool any = false;
        for (bool onRow = StandsOnRow(reader); onRow || reader.Read(); onRow = false)
        {
            any = true;
            yield return Row(reader, columns);
        }

        CheckNotSpent(reader, any);
    }

    public static async IAsyncEnumerable<Dyn> RowsAsync(
        DbDataReader reader,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var columns = ColumnsOf(reader);
        bool any = false;
        for (
            bool onRow = StandsOnRow(reader);
            onRow || await reader.ReadAsync(cancellationToken).ConfigureAwait(false);
            onRow = false
        )
        {
            any = true;
            yield return Row(reader, columns);
        }

        CheckNotSpent(reader, any);
    }

    public override Dyn Read(object value)
    {
        var record = (IDataRecord)value;
        return record is IDataReader reader && !StandsOnRow(reader)
            ? Dyn.OfList(Sequences.ToArray(Rows(reader)))
            : Row(record, ColumnsOf(record));
    }

    /// <summary>
    /// No reader has a property for this, but all refuse a value before their first row and after their last.
    /// </summary>
    private static bool StandsOnRow(IDataReader reader)
    {
        try
        {
            _ = reader.IsDBNull(0);
            return true;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return false;
        }
    }

    private static void CheckNotSpent(IDataReader reader, bool gaveRows)
    {
        if (!gaveRows && reader is DbDataReader { HasRows: true })
            throw new DynTypeException(
                "The data reader has been read to its end already. View it once, and keep that value."
            );
    }

    private static KeyTable ColumnsOf(IDataRecord record)
    {
        if (record is IDataReader { IsClosed: true })
            throw new DynTypeException("The data reader is closed.");
        string[] names = [.. Enumerable.Range(0, record.FieldCount).Select(record.GetName)];
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new DynTypeException(
                $"Two columns are both named {PathText.Quote(twice)}. Give one another name with AS."
            );
        return new KeyTable(names);
    }

    private static Dyn Row(IDataRecord record, KeyTable columns)
    {
        var values = new Dyn[columns.Keys.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = Dyn.From(record.GetValue(i));
        return Dyn.OfMap(OwnMap.Compact(columns, values));
    }
}
