using CsvHelper;

namespace DynFunc.Formats;

/// <summary>How a text is cut into cells.</summary>
/// <param name="Separator">What parts the cells.</param>
/// <param name="HasQuotes">False for TSV in which a quote is a character like any other.</param>
/// <param name="IsPadded">Whether spaces beside a separator are layout, and no part of the cell.</param>
internal sealed record CsvDialect(char Separator, bool HasQuotes = true, bool IsPadded = false)
{
    public CsvReaderOptions Options =>
        new()
        {
            Separator = Separator,
            Mode = HasQuotes ? CsvMode.Rfc4180 : CsvMode.NoEscape,
            TrimWhitespace = IsPadded,
            HasHeader = false,
            TrackLineNumbers = true,
        };

    /// <summary>Whether the quotes of a cell do not close, or text follows the closing one.</summary>
    public bool IsMisquoted(CsvReader reader, int index)
    {
        if (!HasQuotes || RawOf(reader, index) is not [(byte)'"', .. var rest])
            return false;
        rest = rest.TrimEnd((byte)' ');
        if (rest is not [.. var inside, (byte)'"'])
            return true;
        return inside.Count((byte)'"') != 2 * inside.Count("\"\""u8);
    }

    /// <summary>
    /// Whether a cell's quote ran on past its line, or to the end of the text, and so took in other cells.
    /// </summary>
    public bool IsUnclosed(CsvReader reader, int index)
    {
        var raw = RawOf(reader, index);
        bool neverCloses = raw is [_, .. var rest] && rest.Count((byte)'"') == 2 * rest.Count("\"\""u8);
        return IsMisquoted(reader, index) && (neverCloses || raw.ContainsAny((byte)'\r', (byte)'\n'));
    }

    private ReadOnlySpan<byte> RawOf(CsvReader reader, int index) =>
        IsPadded ? reader.GetRawSpan(index).Trim((byte)' ') : reader.GetRawSpan(index);
}
