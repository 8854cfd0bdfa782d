using System.Diagnostics;

namespace DynFunc;

[DebuggerDisplay("{Summary,nq}")]
[DebuggerTypeProxy(typeof(DebugView))]
public readonly partial struct Dyn
{
    private const int WidestCell = 40;
    private const int WidestTable = 30;
    private const int LongestSummary = 1000;

    private string Summary =>
        !Exists ? "Missing" : Shorten(Kind == DynKind.String ? Display(indented: false) : ToString(), LongestSummary);

    /// <summary>
    /// Prints indented JSON, or a table for a list of maps, to the console or a writer. Returns this value.
    /// </summary>
    public Dyn Dump(TextWriter? writer = null)
    {
        writer ??= Console.Out;
        var rows = Kind == DynKind.List ? AsList() : [];
        string[] columns = Array.TrueForAll(rows, row => row.Kind == DynKind.Map)
            ? [.. rows.SelectMany(row => row.AsMap().Keys).Distinct()]
            : [];
        if (columns.Length is > 0 and <= WidestTable)
            WriteTable(writer, columns, rows);
        else
            writer.WriteLine(Exists ? Display(indented: true) : Summary);
        return this;
    }

    private static void WriteTable(TextWriter writer, string[] columns, Dyn[] rows)
    {
        static string Cell(string text) => Shorten(text.ReplaceLineEndings(" "), WidestCell);
        string[][] lines =
        [
            Array.ConvertAll(columns, Cell),
            .. rows.Select(row => Array.ConvertAll(columns, column => Cell(row[column].ToString()))),
        ];
        int[] widths = [.. columns.Select((_, i) => lines.Max(line => line[i].Length))];
        foreach (
            string[] line in lines
                .Skip(1)
                .Prepend(Array.ConvertAll(widths, width => new string('-', width)))
                .Prepend(lines[0])
        )
            writer.WriteLine(string.Join("  ", line.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd());
    }

    private static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(length - (char.IsLowSurrogate(text[length - 1]) ? 2 : 1))] + "…";

    private sealed class DebugView(Dyn value)
    {
        [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
        public Array Children =>
            value.Kind switch
            {
                DynKind.Map => value.Entries.ToArray(),
                DynKind.List => value.Items.ToArray(),
                _ => Array.Empty<Dyn>(),
            };
    }
}
