using System.Buffers;
using CsvHelper;

namespace DynFunc.Formats;

/// <summary>Writes rows under a header of all their paths.</summary>
internal sealed class CsvRowWriter(Stream stream, CsvFormat format) : IDisposable
{
    private const int RowsAhead = 1000;

    // A cell with any of the usual separators is quoted, so that no reader guesses the wrong one.
    private static readonly SearchValues<char> s_separators = SearchValues.Create(",;\t|");

    private readonly CsvWriter _writer = CsvWriter.Create(
        stream,
        new()
        {
            Separator = format.Separator ?? ',',
            NewLine = "\n",
            WriteByteOrderMark = format.ByteOrderMark,
        },
        leaveOpen: true
    );

    private readonly OrderedDictionary<string, Dyn> _cells = [];
    private long _count;
    private long _formulas;

    /// <summary>
    /// Rows that are all at hand are looked through for their columns; of others, the first thousand are.
    /// </summary>
    public long WriteAll(IEnumerable<Dyn> rows)
    {
        int limit = rows is IReadOnlyCollection<Dyn> ? int.MaxValue : RowsAhead;
        using var source = rows.GetEnumerator();
        List<Dyn> ahead = [];
        bool hasMore = true;
        while (ahead.Count < limit && (hasMore = source.MoveNext()))
            ahead.Add(source.Current.Snapshot());

        WriteHeader(ahead);
        ahead.ForEach(Write);
        ahead.Clear();
        while (hasMore && source.MoveNext())
            Write(source.Current);
        if (_formulas > 0)
            format.Notice(
                $"Put ' before {(_formulas == 1 ? "a cell" : $"{_formulas} cells")} that a spreadsheet would run as a formula. "
                    + "To write such text as it is, allow formulas (CsvFormat.AllowFormulas, --allow-formulas)."
            );
        return _count;
    }

    public void Dispose() => _writer.Dispose();

    /// <summary>
    /// The leaves of a row. A key of the row itself is its column's name as it is; deeper ones are paths.
    /// </summary>
    private static IEnumerable<KeyValuePair<string, Dyn>> LeavesOf(Dyn row)
    {
        if (row.Kind != DynKind.Map)
            return Trail.HasMembers(row) ? row.Flatten().Entries : [new("value", row)];
        var entries = row.Entries;
        return entries.Any(entry => Trail.HasMembers(entry.Value))
            ? entries.SelectMany(entry =>
                Trail.HasMembers(entry.Value) ? row.Pick(DynPath.Of(entry.Key)).Flatten().Entries : [entry]
            )
            : entries;
    }

    private static bool IsFormula(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', _, ..]
        && !(text[0] is '+' or '-' && CsvCells.LooksNumeric(text));

    private void WriteHeader(List<Dyn> rows)
    {
        foreach (string column in (format.Columns ?? []).Concat(rows.SelectMany(LeavesOf).Select(leaf => leaf.Key)))
            _cells.TryAdd(column, Dyn.Missing);
        if (format.HeaderLine == 0 || _cells.Count == 0)
            return;
        foreach (string column in _cells.Keys)
            Literals.CheckUnicode(column, new Trail([]));
        foreach (string column in _cells.Keys)
            WriteText(column);
        _writer.EndRecord();
    }

    private void Write(Dyn row)
    {
        int index = -1;
        foreach (var (column, value) in LeavesOf(row))
        {
            // Rows mostly have their keys in the order of the header.
            index =
                index + 1 < _cells.Count && _cells.GetAt(index + 1).Key == column ? index + 1 : _cells.IndexOf(column);
            if (index < 0)
                throw Error(
                    $"The column \"{column}\" first appears after the header was written. Give every row the same keys, or name it (CsvFormat.Columns, --columns)."
                );
            if (_cells.GetAt(index).Value.Exists)
                throw Error($"A key and a path both make the column \"{column}\".");
            if (value.Kind == DynKind.String && value.ToString().AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
                Literals.CheckUnicode(value.ToString(), new Trail([(int)_count, column]));
            _cells.SetAt(index, value);
        }

        for (int i = 0; i < _cells.Count; i++)
        {
            WriteCell(_cells.GetAt(i).Value);
            _cells.SetAt(i, Dyn.Missing);
        }

        _writer.EndRecord();
        _count++;
    }

    private void WriteCell(Dyn value)
    {
        if (value.Kind == DynKind.String)
            WriteText(value.ToString());
        else if (value.Kind == DynKind.Number)
            _writer.WriteField(value.ToString().Replace('.', format.DecimalMark ?? '.'));
        else
            _writer.WriteField(value.IsNullOrMissing ? "" : value.ToString());
    }

    private void WriteText(string text)
    {
        if (!format.AllowFormulas && IsFormula(text))
        {
            text = "'" + text;
            _formulas++;
        }

        bool mayMislead = format.Separator != '\t' && text.AsSpan().ContainsAny(s_separators);
        _writer.WriteField(text, mayMislead ? CsvQuoting.Always : CsvQuoting.WhenNeededOrWhitespace);
    }

    private DynException Error(string cause) => FormatContext.WriteError([(int)_count], cause);
}
