using System.CommandLine;
using System.Text;

namespace DynFunc.Cli;

/// <summary>Prints a document or rows as the options of output say.</summary>
internal sealed class Output(DataVerb verb)
{
    private readonly Option<string> _to = verb.Setting(
        "--to",
        "json|jsonl|yaml|toml|csv|tsv|table|env",
        "The format of output; by default JSON, and JSON Lines for rows."
    );
    private readonly Option<bool> _compact = verb.Flag("--compact", "Write JSON on one line.", "-c");
    private readonly Option<bool> _raw = verb.Flag("--raw", "Print a string without quotes.", "-r");

    /// <summary>Null unless --to is given.</summary>
    public string? Format { get; private set; }

    public bool IsRaw => verb.Parsed.GetValue(_raw);

    /// <summary>Checks --to before any input is read.</summary>
    public void Choose(ParseResult parsed) =>
        Format = parsed.GetValue(_to) is { } to ? FileFormats.Checked(to, _to) : null;

    public void Print(Dyn value)
    {
        Progress.Stop();
        value = value.Exists ? value : Dyn.Null;
        if (IsRaw && value.Kind == DynKind.String)
            Streams.WriteLine(value.ToString());
        else if (Format is null or "json")
            PrintJson(value);
        else
            PrintOther(value);
    }

    public void Print(IEnumerable<Dyn> rows)
    {
        switch (Format)
        {
            case null or "jsonl":
                PrintLines(rows);
                break;
            case "json" when !Terminal.ShowsOutput && !verb.Parsed.GetValue(_compact):
                Dyn.WriteRows(Streams.OpenOutput(), rows, RowFormat.Array);
                break;
            case "json" or "table":
                Print(rows.ToDyn());
                break;
            case "toml" or "env":
                Print(OnlyOf(rows));
                break;
            default:
                var options = new WriteOptions { Format = verb.Formats.Writer(Format) };
                if (rows is IReadOnlyCollection<Dyn>)
                    Progress.Stop();
                else if (Terminal.ShowsOutput)
                    rows = rows.Select(EndingProgress);
                Dyn.WriteRows(Streams.OpenOutput(), rows, options);
                break;
        }
    }

    /// <summary>A format's writer may leave half a line on the terminal, which the progress would overwrite.</summary>
    private static Dyn EndingProgress(Dyn row)
    {
        Progress.Stop();
        return row;
    }

    private void PrintJson(Dyn value)
    {
        bool indented = !verb.Parsed.GetValue(_compact);
        if (Terminal.HasColour)
            Streams.WriteLine(JsonColours.Paint(value.ToJson(indented)));
        else
            value.Save(Streams.OpenOutput(), indented);
    }

    private void PrintOther(Dyn value)
    {
        if (Format == "jsonl")
            PrintLines(value.Kind == DynKind.List ? value.Items : [value]);
        else if (Format == "env")
            Streams.Write(ShellVariables.Of(value));
        else if (Format == "table")
            new Table(value).Print(Terminal.Width);
        else
            value.Save(Streams.OpenOutput(), new WriteOptions { Format = verb.Formats.Writer(Format!) });
    }

    private void PrintLines(IEnumerable<Dyn> rows)
    {
        var (isRaw, isShown, hasColour) = (IsRaw, Terminal.ShowsOutput, Terminal.HasColour);
        if (!isRaw && !isShown)
        {
            Dyn.WriteRows(Streams.OpenOutput(), rows);
            return;
        }

        // On a terminal each row shows as soon as it is found.
        using var output = new StreamWriter(Streams.OpenOutput(), new UTF8Encoding(false), 1 << 14);
        (output.AutoFlush, output.NewLine) = (isShown, "\n");
        foreach (var row in rows)
        {
            if (isShown)
                Progress.Hide();
            if (isRaw && row.Kind == DynKind.String)
                output.WriteLine(row.ToString());
            else
                output.WriteLine(hasColour ? JsonColours.Paint(row.ToJson()) : row.ToJson());
        }
    }

    private Dyn OnlyOf(IEnumerable<Dyn> rows) =>
        rows.Take(2).ToArray() is [var only]
            ? only
            : throw new UsageException($"--to {Format} writes one map, so it needs exactly one row.");
}
