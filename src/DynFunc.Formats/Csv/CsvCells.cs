using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace DynFunc.Formats;

/// <summary>Gives the cells of each column the kind that all of its cells in the sample have.</summary>
internal sealed partial class CsvCells
{
    private const int LongestOnStack = 64;
    private const int MostLeadOfText = 20;

    private readonly CsvFormat _format;
    private readonly FormatContext _context;

    // Missing stands for a column that has had only empty cells.
    private readonly DynKind[] _kinds;

    private readonly string _decimalMarks;

    // The mark that is taken for a decimal one even before three digits, as in 1.234, where it might part thousands.
    private readonly char _sureMark;

    public CsvCells(CsvSample sample, int width, CsvFormat format, FormatContext context)
    {
        (_format, _context, _kinds) = (format, context, new DynKind[width]);
        char? named = format.DecimalMark ?? (format.GroupMark == '.' ? ',' : null);
        bool takesEither = named is null && format.GroupMark != ',' && sample.Dialect.Separator == ';';
        _decimalMarks = takesEither ? ".," : $"{named ?? '.'}";
        _sureMark = takesEither ? SureMarkIn(sample) : _decimalMarks[0];
        foreach (var row in sample.Rows.Where(row => row.Cells.Length <= width))
        {
            for (int i = 0; i < row.Cells.Length; i++)
                _kinds[i] = Joined(_kinds[i], row.Cells[i]);
        }
    }

    /// <summary>Whether a cell is digits, with any signs and marks.</summary>
    public static bool LooksNumeric(string cell) => Numeric().IsMatch(cell);

    public bool IsText(int column) => _kinds[column] == DynKind.String;

    public DynKind KindOf(int column) => _kinds[column];

    /// <summary>
    /// The first line whose cell is no number, in a column that has mostly numbers and no codes; else null.
    /// </summary>
    public long? LineAmongNumbers(CsvSample sample, int column)
    {
        var (lead, first) = (0, (long?)null);
        foreach (var row in sample.Rows.Where(row => column < row.Cells.Length && row.Cells.Length <= _kinds.Length))
        {
            string cell = row.Cells[column];
            if (IsCode(cell))
                return null;
            var kind = Parse(cell, default).Kind;
            if (kind == DynKind.Number)
                lead++;
            else if (kind != DynKind.Null)
                (lead, first) = (lead - 1, first ?? row.Line);
            if (lead < -MostLeadOfText)
                return null;
        }

        return lead > 0 ? first : null;
    }

    /// <summary>Whether a column of text is so only because its numbers have marks that no option names.</summary>
    public bool HasUnreadMarks(CsvSample sample, int column)
    {
        var cells = sample.Rows.Select(row => row.Cells.ElementAtOrDefault(column)).OfType<string>();
        return cells.All(cell => Joined(DynKind.Number, cell) == DynKind.Number || Marked().IsMatch(cell));
    }

    public Dyn Read(CsvReader reader, int column, FormatPlace place)
    {
        var kind = _kinds[column];
        if (_format.AllText || (kind == DynKind.String && !reader.IsEmpty(column)))
            return reader.GetString(column);
        var utf8 = reader.GetSpan(column);
        if (utf8.IsEmpty)
            return Dyn.Null;
        if (kind == DynKind.Boolean && (utf8.SequenceEqual("true"u8) || utf8.SequenceEqual("false"u8)))
            return utf8[0] == 't';
        bool mayBeJson = kind == DynKind.Number && (_sureMark == '.' || !utf8.Contains((byte)'.'));
        return mayBeJson && FormatContext.JsonNumber(utf8) is { Exists: true } number
            ? number
            : ReadAnySpelling(utf8, ref _kinds[column], place);
    }

    private Dyn ReadAnySpelling(ReadOnlySpan<byte> utf8, ref DynKind kind, FormatPlace place)
    {
        var cell = utf8.Length <= LongestOnStack ? stackalloc char[LongestOnStack] : new char[utf8.Length];
        cell = cell[..Encoding.UTF8.GetChars(utf8, cell)];
        var value = Parse(cell, place);
        if (kind == DynKind.Missing && !value.IsNull)
            kind = value.Exists ? value.Kind : DynKind.String;
        return value.IsNull || value.Kind == kind ? value : cell.ToString();
    }

    /// <summary>A comma, unless the sample shows that its decimal mark is a point.</summary>
    private static char SureMarkIn(CsvSample sample)
    {
        bool Shows(char mark) =>
            sample
                .Rows.SelectMany(row => row.Cells)
                .Any(cell =>
                    cell.Contains(mark, StringComparison.Ordinal)
                    && Fraction().IsMatch(cell)
                    && !Thousands().IsMatch(cell)
                );
        return Shows('.') && !Shows(',') ? '.' : ',';
    }

    private DynKind Joined(DynKind kind, string cell)
    {
        if (kind == DynKind.String || Parse(cell, default) is not { Exists: true } value)
            return DynKind.String;
        if (value.IsNull)
            return kind;
        return kind == DynKind.Missing || kind == value.Kind ? value.Kind : DynKind.String;
    }

    /// <summary>Null for blanks, a boolean, a number, or else Missing.</summary>
    private Dyn Parse(ReadOnlySpan<char> cell, FormatPlace place)
    {
        const int LongestNumber = 1000;
        cell = cell.Trim();
        if (cell.IsEmpty)
            return Dyn.Null;
        if (bool.TryParse(cell, out bool boolean))
            return boolean;
        if (cell.Length > LongestNumber || IsCode(cell))
            return Dyn.Missing;
        if (_format.GroupMark is { } group && cell.Contains(group) && (cell = Ungrouped(cell, group)).IsEmpty)
            return Dyn.Missing;

        int at = cell.IndexOfAny(_decimalMarks);
        if (at < 0)
            return cell.Contains('.') ? Dyn.Missing : _context.Number(cell, place);
        if (cell[at] != _sureMark && Thousands().IsMatch(cell))
            return Dyn.Missing;
        var pointed = cell.Length <= LongestOnStack ? stackalloc char[cell.Length] : new char[cell.Length];
        cell.CopyTo(pointed);
        pointed[at] = '.';
        return _context.Number(pointed, place);
    }

    /// <summary>
    /// Digits that a number would not keep: a leading zero as in 00501, or the plus of a phone number.
    /// </summary>
    private static bool IsCode(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-") is ['0', >= '0' and <= '9', ..]
        || (cell is ['+', .. { Length: >= 8 } digits] && !digits.ContainsAnyExceptInRange('0', '9'));

    /// <summary>The cell without its group marks; empty unless they part thousands, or the lakhs of India.</summary>
    private string Ungrouped(ReadOnlySpan<char> cell, char mark)
    {
        int end = cell.IndexOfAny(_decimalMarks) is var at and >= 0 ? at : cell.Length;
        string[] groups = cell[..end].ToString().Split(mark);
        bool isGrouped =
            groups is [var first, .. var middle, { Length: 3 }]
            && first.TrimStart('+', '-').Length is >= 1 and <= 3
            && middle.All(group => group.Length is 2 or 3);
        return isGrouped ? $"{string.Concat(groups)}{cell[end..]}" : "";
    }

    [GeneratedRegex(@"\A\s*[-+]?[0-9.,]*[0-9]\s*\z")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"\A\s*[-+]?[0-9]*[.,][0-9]+\s*\z")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\A\s*[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\s*\z")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        @"\A\s*[-+]?([1-9][0-9]{0,2}(?<group>[.,' \u00a0\u202f])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?|[0-9]+[.,][0-9]+(?<!\A\s*[-+]?0[0-9].*))\s*\z"
    )]
    private static partial Regex Marked();
}
