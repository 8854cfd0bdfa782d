using CsvHelper;

namespace DynFunc.Formats;

/// <summary>One line of cells in a sample.</summary>
internal sealed record CsvRecord(long Line, string[] Cells, bool FollowsBlank, bool IsMisquoted)
{
    public int Filled { get; } = Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));
}

/// <summary>The first records of a text as one dialect cuts them, and which of them is the header.</summary>
internal sealed class CsvSample
{
    private const int RecordsToChoose = 100;
    private const int MostTitles = 20;

    /// <summary>
    /// In the order that settles a tie. A comma comes late, as it is common inside the cells of the others.
    /// </summary>
    public const string Separators = "\t;,|";

    private readonly List<CsvRecord> _records = [];
    private readonly int _header;

    private CsvSample(SampledStream text, CsvDialect dialect, int? headerLine, int limit)
    {
        Dialect = dialect;
        FirstLine = Math.Max(headerLine ?? 0, SeparatorHint(text) is null ? 1 : 2);
        ReadRecords(text, limit);
        _header = headerLine is null ? FindHeader() : 0;
        HasHeader = headerLine != 0;
    }

    public CsvDialect Dialect { get; }

    public bool HasHeader { get; }

    /// <summary>The header, or the first row where there is none; null for an empty text.</summary>
    public CsvRecord? First => _records.ElementAtOrDefault(_header);

    public IEnumerable<CsvRecord> Titles => _records.Take(_header);

    public IEnumerable<CsvRecord> Rows => _records.Skip(HasHeader ? _header + 1 : 0);

    private long FirstLine { get; }

    /// <summary>How many records have the width of the header; none, if that has but one cell.</summary>
    private double Fit =>
        First is { Cells.Length: > 1 and var width }
            ? _records.Skip(_header).Count(record => record.Cells.Length == width && !record.IsMisquoted) + 0.5
            : 0;

    /// <summary>Whether all records have one width of several cells, and sound quotes.</summary>
    private bool IsFlawless => Fit > _records.Count;

    public static CsvSample Of(SampledStream text, CsvFormat format)
    {
        CsvSample Try(CsvDialect dialect) => new(text, dialect, format.HeaderLine, RecordsToChoose);
        char? given = format.Separator ?? SeparatorHint(text);
        var best = given is { } separator ? Try(new(separator)) : Best([.. Separators.Select(c => Try(new(c)))]);
        var dialect = best.Dialect with
        {
            IsPadded = best.First?.Cells is [_, _, ..] names && names.Skip(1).All(name => name.StartsWith(' ')),
        };
        var sample = new CsvSample(text, dialect, format.HeaderLine, int.MaxValue);

        // Spreadsheets quote the cells of TSV. Databases do not, and there a quote may start a cell.
        return dialect.Separator == '\t' && sample._records.Any(record => record.IsMisquoted)
            ? new CsvSample(text, dialect with { HasQuotes = false }, format.HeaderLine, int.MaxValue)
            : sample;
    }

    /// <summary>The separator that a first line such as sep=; names.</summary>
    private static char? SeparatorHint(SampledStream text)
    {
        var start = text.Sample.Span.TrimStart((byte)'"');
        bool isHint =
            start.Length > 5
            && !char.IsAsciiLetterOrDigit((char)start[4])
            && System.Text.Ascii.EqualsIgnoreCase(start[..4], "sep="u8);
        return
            isHint
            && start[4] is (byte)'\t' or (> 32 and < 127 and not (byte)'"')
            && start[5..].TrimStart((byte)'"') is [(byte)'\r' or (byte)'\n', ..]
            ? (char)start[4]
            : null;
    }

    private static CsvSample Best(CsvSample[] samples) =>
        samples.MaxBy(sample => (sample.IsFlawless, sample.Fit)) is { Fit: > 0 } best
            ? best
            : samples[Separators.IndexOf(',', StringComparison.Ordinal)];

    private void ReadRecords(SampledStream text, int limit)
    {
        using var reader = CsvReader.Create(text.Sample, Dialect.Options with { SkipEmptyLines = false });
        bool followsBlank = false;
        while (_records.Count < limit && reader.Read())
        {
            bool isMisquoted = Enumerable.Range(0, reader.FieldCount).Any(i => Dialect.IsMisquoted(reader, i));
            var record = new CsvRecord(reader.LineNumber, reader.Current.ToArray(), followsBlank, isMisquoted);
            followsBlank = record.Filled == 0;
            if (!followsBlank && record.Line >= FirstLine)
                _records.Add(record);
        }

        // The sample may end in the middle of a record.
        if (!text.IsWhole && _records.Count > 1 && _records.Count < limit)
            _records.RemoveAt(_records.Count - 1);
    }

    /// <summary>The first record that has only titles above it and a table below it; else the very first.</summary>
    private int FindHeader()
    {
        for (int index = 1; index < Math.Min(_records.Count - 1, MostTitles); index++)
        {
            var header = _records[index];
            if (header.Filled > 1 && _records.Take(index).All(above => IsTitle(above, header)) && StartsTable(index))
                return index;
        }

        return 0;
    }

    /// <summary>A title is one cell; or a few, if a blank line parts it from the header.</summary>
    private static bool IsTitle(CsvRecord record, CsvRecord header) =>
        (record.Filled == 1 && record.Cells[0].Length > 0)
        || (header.FollowsBlank && (record.Filled * 2 <= header.Filled || record.Cells.Length < header.Cells.Length));

    private bool StartsTable(int index)
    {
        var header = _records[index];
        int numbers = header.Cells.Count(CsvCells.LooksNumeric);
        bool isSetApart = header.FollowsBlank || _records[0].Cells.Length < header.Cells.Length;
        bool hasNames = numbers == 0 || (isSetApart && !CsvCells.LooksNumeric(header.Cells[0]));
        var rows = _records.Skip(index + 1).Take(RecordsToChoose).ToList();
        return hasNames && rows.Count(row => row.Cells.Length == header.Cells.Length) * 4 >= rows.Count * 3;
    }
}
