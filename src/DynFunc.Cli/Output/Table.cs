using System.Globalization;
using System.Text;

namespace DynFunc.Cli;

/// <summary>Rows in aligned columns, for people to read. A map shows as its keys and values.</summary>
internal sealed class Table
{
    private const string Gap = "  ";
    private const int Narrowest = 8;

    private readonly Column[] _columns;

    public Table(Dyn value)
    {
        var list = value.Kind == DynKind.Map ? value.ToEntries() : value;
        var rows = list.Kind == DynKind.List ? list.Items : [list];
        var maps = rows.Where(row => row.Kind == DynKind.Map);
        var columns = maps.SelectMany(row => row.Entries, (_, entry) => entry.Key)
            .Distinct()
            .Select(key => new Column(key, [.. rows.Select(row => row.Kind == DynKind.Map ? row[key] : default)]));
        if (rows.Any(row => row.Kind != DynKind.Map))
            columns = columns.Append(new("value", [.. rows.Select(row => row.Kind == DynKind.Map ? default : row)]));
        _columns = [.. columns];
    }

    /// <summary>Within a width, the widest texts are cut, and then the last columns are left out.</summary>
    public void Print(int? width)
    {
        var shown = width is { } room ? Fit(room) : _columns;
        if (shown.Length == 0)
            return;
        using (var output = new StreamWriter(Streams.OpenOutput(), new UTF8Encoding(false), 1 << 14))
        {
            string LineOf(Func<Column, string> cell) => string.Join(Gap, shown.Select(cell)).TrimEnd(' ');

            output.NewLine = "\n";
            output.WriteLine(Terminal.Paint(LineOf(column => column.Cell(0)), Colour.Bold));
            output.WriteLine(Terminal.Paint(LineOf(column => new string('-', column.Width)), Colour.Dim));
            for (int line = 1; line < shown[0].Lines; line++)
                output.WriteLine(LineOf(column => column.Cell(line)));
        }

        if (shown.Length < _columns.Length)
            Messages.Warning($"Only {shown.Length} of {_columns.Length} columns fit. For all, pipe to less -S.");
    }

    private static int WidthOf(string text)
    {
        if (Ascii.IsValid(text))
            return text.Length;
        int width = 0;
        for (int at = 0, length; at < text.Length; at += length)
        {
            length = StringInfo.GetNextTextElementLength(text, at);
            width += Terminal.WidthOf(text.AsSpan(at, length));
        }

        return width;
    }

    private static string Cut(string text, int width)
    {
        int end = 0;
        for (int used = 1; end < text.Length; )
        {
            int length = StringInfo.GetNextTextElementLength(text, end);
            used += Terminal.WidthOf(text.AsSpan(end, length));
            if (used > width)
                break;
            end += length;
        }

        return text[..end] + "…";
    }

    private Column[] Fit(int room)
    {
        int needed = -Gap.Length;
        Column[] shown =
        [
            .. _columns.TakeWhile((column, index) => (needed += Gap.Length + column.Least) <= room || index == 0),
        ];
        foreach (var column in shown)
            column.Width = Math.Min(column.Width, room);
        for (int over = shown.Sum(column => column.Width + Gap.Length) - Gap.Length - room; over > 0; over--)
            shown.Where(column => column.Width > column.Least).MaxBy(column => column.Width)!.Width--;
        return shown;
    }

    private sealed class Column
    {
        private readonly string[] _texts;
        private readonly bool _isNumeric;

        public Column(string title, Dyn[] values)
        {
            _texts = [Terminal.Visible(title), .. values.Select(value => Terminal.Visible(value.ToString()))];
            _isNumeric = Array.TrueForAll(values, value => value.Kind == DynKind.Number || value.IsNullOrMissing);
            Width = Math.Max(1, _texts.Max(WidthOf));
            Least = Math.Min(Width, _isNumeric ? Math.Max(Narrowest, _texts.Skip(1).Max(WidthOf)) : Narrowest);
        }

        public int Width { get; set; }

        /// <summary>The width below which it is not cut. Numbers stay whole.</summary>
        public int Least { get; }

        public int Lines => _texts.Length;

        public string Cell(int line)
        {
            string text = WidthOf(_texts[line]) > Width ? Cut(_texts[line], Width) : _texts[line];
            string padding = new(' ', Width - WidthOf(text));
            return _isNumeric ? padding + text : text + padding;
        }
    }
}
