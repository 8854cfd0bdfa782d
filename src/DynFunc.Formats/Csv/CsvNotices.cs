namespace DynFunc.Formats;

/// <summary>Says where a guess about a text may be wrong, or a column is not of the kind that it looks.</summary>
internal sealed class CsvNotices(CsvSample sample, CsvFormat format, FormatContext context)
{
    private readonly HashSet<string> _mixed = [];

    public void Give(string[] keys, CsvCells cells)
    {
        if (sample.First is not { } header)
            return;
        AboutHeader(header);
        var columns = Enumerable.Range(0, keys.Length).Where(column => !format.AllText && cells.IsText(column));
        var texts = columns.ToLookup(column => cells.HasUnreadMarks(sample, column));
        string Names(IEnumerable<int> chosen) => string.Join(", ", chosen.Select(column => $"\"{keys[column]}\""));
        if (texts[true].Any())
            Say(
                header.Line,
                $"The numbers under {Names(texts[true])} stay text, as their marks could be read in two ways.",
                "Name the marks (CsvFormat.DecimalMark and GroupMark, --decimal-mark and --group-mark)."
            );
        foreach (var spoiled in texts[false].GroupBy(column => cells.LineAmongNumbers(sample, column)))
        {
            if (spoiled.Key is { } line)
                Say(
                    line,
                    $"The numbers under {Names(spoiled)} stay text, as this row has something else there.",
                    "An empty cell would be null."
                );
        }
    }

    /// <summary>Says, once for each column, that a cell past the sample is not of the kind of those before it.</summary>
    public void AboutLateText(string key, DynKind kind, long line)
    {
        if (!_mixed.Add(key))
            return;
        string kinds = kind == DynKind.Number ? "numbers" : "booleans";
        Say(
            line,
            $"The cell under \"{key}\" stays text, though those before it were read as {kinds}.",
            "For one kind throughout, read all cells as text (CsvFormat.AllText, --all-text)."
        );
    }

    private void AboutHeader(CsvRecord header)
    {
        const string Option = "(CsvFormat.HeaderLine, --header-line)";
        if (sample.Titles.Count() is var titles and > 0)
            Say(
                header.Line,
                $"Took this line for the header, and passed over {(titles == 1 ? "a title line" : $"{titles} title lines")} above it.",
                $"If that is wrong, name the header's line {Option}."
            );
        if (format.HeaderLine is null && header.Cells.All(CsvCells.LooksNumeric))
            Say(
                header.Line,
                "Took this line for the header, though it has only numbers.",
                $"If the file has none, give 0 as the header's line {Option}."
            );
        if (
            format.Separator is { } given
            && header.Cells is [var only]
            && CsvSample.Separators.Any(other => other != given && only.Contains(other))
        )
            Say(
                header.Line,
                "Read one column, though this line has another separator in it.",
                "To split it, name that (CsvFormat.Separator, --separator)."
            );
    }

    private void Say(long line, string finding, string advice) =>
        format.Notice($"{context.Describe(new(0, line, 1))}: {finding} {advice}");
}
