namespace DynFunc;

/// <summary>Lays rows out as JSON Lines or as one array, a row to a line.</summary>
internal sealed class RowWriter(JsonPrinter printer, RowFormat format)
{
    public long Count { get; private set; }

    /// <summary>If the source fails, the rows before are written.</summary>
    public static long WriteAll(Stream stream, IEnumerable<Dyn> rows, RowFormat format, bool htmlSafe)
    {
        using var printer = JsonPrinter.To(stream, indented: false, htmlSafe);
        var writer = new RowWriter(printer, format);
        try
        {
            foreach (var row in rows)
                writer.Write(row);
            writer.End();
        }
        finally
        {
            printer.Flush();
        }

        return writer.Count;
    }

    public void Write(Dyn row)
    {
        if (format == RowFormat.Array)
            printer.Append(Count == 0 ? "[\n" : ",\n");
        try
        {
            printer.Write(row);
        }
        catch (DynException e) when (e.Under($"[{Count}]"))
        {
            throw;
        }

        if (format != RowFormat.Array)
            printer.Append("\n");
        Count++;
    }

    public void End()
    {
        if (format == RowFormat.Array)
            printer.Append(Count == 0 ? "[]\n" : "\n]\n");
    }
}
