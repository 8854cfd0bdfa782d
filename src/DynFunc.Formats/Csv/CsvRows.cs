using System.Text;
using CsvHelper;

namespace DynFunc.Formats;

/// <summary>Turns the records of a text into rows, by what its sample shows.</summary>
internal sealed class CsvRows : IDisposable
{
    private readonly CsvFormat _format;
    private readonly FormatContext _context;
    private readonly Action<DynException>? _onBadRow;
    private readonly CsvDialect _dialect;
    private readonly CsvReader _reader;
    private readonly CsvCells _cells;
    private readonly CsvNotices _notices;
    private readonly string[] _keys;
    private readonly bool[] _isNeeded;
    private readonly Dyn[] _values;
    private readonly long _headerLine;
    private readonly long _firstRowLine;

    // The columns past this one have no name: a separator ends each line. They are keys only where they hold something.
    private readonly int _named;
    private bool _hasOddQuotes;

    public CsvRows(SampledStream text, CsvFormat format, FormatContext context, Action<DynException>? onBadRow)
    {
        (_format, _context, _onBadRow) = (format, context, onBadRow);
        var sample = CsvSample.Of(text, format);
        if (sample.First is null && !text.IsWhole)
            throw context.LimitError(new(0, 1, 1), "No header was found near the start of the text.");
        string[] names = NamesIn(sample);
        _headerLine = sample.First?.Line ?? long.MaxValue - 1;
        _firstRowLine = sample.HasHeader ? _headerLine + 1 : _headerLine;
        _named = sample.HasHeader ? Array.FindLastIndex(names, name => name.Length > 0) + 1 : names.Length;
        (_keys, _values, _dialect) = (Distinct(names), new Dyn[names.Length], sample.Dialect);
        _isNeeded = [.. _keys.Select(context.Needs)];
        _cells = new CsvCells(sample, names.Length, format, context);
        _reader = CsvReader.Create(
            text,
            _dialect.Options with
            {
                MaxRecordSize = format.MaxRowBytes,
                PoolStrings = true,
                OnMalformedRecord = _ => _hasOddQuotes = true,
            },
            leaveOpen: true
        );
        _notices = new CsvNotices(sample, format, context);
        _notices.Give(_keys, _cells);
    }

    private FormatPlace Place => new(_reader.ByteOffset, _reader.LineNumber, 1);

    public bool Advance()
    {
        _hasOddQuotes = false;
        try
        {
            return _reader.Read();
        }
        catch (CsvFormatException e)
        {
            throw TooLong(e);
        }
    }

    public async ValueTask<bool> AdvanceAsync(CancellationToken cancellationToken)
    {
        _hasOddQuotes = false;
        try
        {
            return await _reader.ReadAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (CsvFormatException e)
        {
            throw TooLong(e);
        }
    }

    /// <summary>
    /// The record as a row. Missing for a title, the header, a blank row and a bad one that was reported.
    /// </summary>
    public Dyn Current()
    {
        // An unclosed quote has taken in an unknown number of rows, so it is more than one bad row.
        if (_hasOddQuotes && HasUnclosedQuote())
            throw _context.SyntaxError(
                Place,
                "a closing quote at the end of the cell",
                "a quote in this row that is never closed"
            );
        if (_reader.LineNumber < _firstRowLine || IsBlank())
            return Dyn.Missing;
        if (_reader.FieldCount <= _keys.Length)
            return Row();

        var error = _context.SyntaxError(
            Place,
            $"at most {_keys.Length} cell{(_keys.Length == 1 ? "" : "s")}, as on line {_headerLine}",
            $"{_reader.FieldCount}",
            "A cell with the separator in it needs quotes. Else name the separator or the header's line (CsvFormat, --separator, --header-line)."
        );
        (_onBadRow ?? throw error)(error);
        return Dyn.Missing;
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The header's cells, and blank ones for the empty cells that all rows have beyond them.</summary>
    private static string[] NamesIn(CsvSample sample)
    {
        string[] names = [.. (sample.First?.Cells ?? []).Select(cell => sample.HasHeader ? cell.Trim() : "")];
        bool EndsInSeparator(CsvRecord row) => row.Cells.Length == names.Length + 1 && row.Cells[^1].Length == 0;
        return sample.Rows.Any() && sample.Rows.All(EndsInSeparator) ? [.. names, ""] : names;
    }

    /// <summary>A blank name becomes column3, and a repeated one name_2, unless another column has that name.</summary>
    private static string[] Distinct(string[] names)
    {
        var taken = names.ToHashSet();
        var counts = new Dictionary<string, int>();
        return [.. names.Select(Rename)];

        string Rename(string name, int index)
        {
            string stem = name.Length == 0 ? $"column{index + 1}" : name;
            if ((name.Length > 0 || taken.Add(stem)) && counts.TryAdd(stem, 1))
                return stem;
            int count = counts.GetValueOrDefault(stem, 1) + 1;
            while (!taken.Add($"{stem}_{count}"))
                count++;
            counts[stem] = count;
            return $"{stem}_{count}";
        }
    }

    private bool HasUnclosedQuote() =>
        Enumerable.Range(0, _reader.FieldCount).Any(i => _dialect.IsUnclosed(_reader, i));

    private bool IsBlank()
    {
        for (int i = 0; i < _reader.FieldCount; i++)
        {
            if (_reader.GetSpan(i).ContainsAnyExcept((byte)' ', (byte)'\t'))
                return false;
        }

        return true;
    }

    private Dyn Row()
    {
        var place = Place;
        int width = _reader.FieldCount;
        for (int i = 0; i < width; i++)
        {
            if (i >= _named && _reader.IsEmpty(i))
                _values[i] = Dyn.Missing;
            else if (!_isNeeded[i])
                _values[i] = Dyn.Null;
            else if (_hasOddQuotes && _dialect.IsMisquoted(_reader, i))
                _values[i] = RawCell(i);
            else
                _values[i] = Cell(i, place);
        }

        while (width > 0 && !_values[width - 1].Exists)
            width--;
        _context.RowLine = place.Line;
        return _context.Map(_keys.AsSpan(0, width), _values.AsSpan(0, width));
    }

    private Dyn Cell(int index, FormatPlace place)
    {
        var value = _cells.Read(_reader, index, place);
        var kind = _cells.KindOf(index);
        if (kind is DynKind.Number or DynKind.Boolean && value.Kind == DynKind.String && !_format.AllText)
            _notices.AboutLateText(_keys[index], kind, place.Line);
        return value;
    }

    /// <summary>A cell such as "Big" Joe keeps its quotes, which the parser would drop.</summary>
    private string RawCell(int index) => Encoding.UTF8.GetString(_reader.GetRawSpan(index));

    private DynLimitException TooLong(CsvFormatException error) =>
        _context.LimitError(
            new(error.ByteOffset, error.LineNumber, 1),
            FormattableString.Invariant(
                $"A row is longer than {_format.MaxRowBytes:N0} bytes. Is a quote not closed? If it is, raise CsvFormat.MaxRowBytes."
            )
        );
}
