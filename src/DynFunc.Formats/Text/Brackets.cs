namespace DynFunc.Formats;

/// <summary>
/// Members parted by commas between brackets or braces, as in YAML's flow style and TOML's arrays and inline tables.
/// </summary>
internal sealed class Brackets(
    SourceText source,
    Splices splices,
    int open,
    int close,
    List<(int Start, int End)> members
)
{
    /// <summary>Adds members before the one at an index, or at the end for the count.</summary>
    public void Insert(int index, IEnumerable<string> added)
    {
        if (members.Count == 0)
        {
            Fill(added);
            return;
        }

        int neighbour = members[Math.Min(index, members.Count - 1)].Start;
        bool onOwnLines = source.StartsLine(neighbour);
        string lead = onOwnLines ? "\n" + source.MarginAt(neighbour) : " ";
        string text = string.Join("," + lead, added);
        if (index < members.Count)
        {
            if (onOwnLines)
                splices.Insert(source.EndOfLineBefore(source.CommentsAbove(neighbour)), $"{lead}{text},");
            else
                splices.Insert(neighbour, $"{text},{lead}");
            return;
        }

        int comma = CommaAfter(index - 1);
        int end = comma < 0 ? members[^1].End : comma + 1;
        if (comma < 0)
            splices.Insert(end, ",");
        int at = onOwnLines && source.SpansLines(end, close) ? source.LineEnd(end) : end;
        splices.Insert(at, lead + text + (comma < 0 ? "" : ","));
    }

    public void Remove(IReadOnlySet<int> indexes)
    {
        int lastKept = Enumerable.Range(0, members.Count).LastOrDefault(i => !indexes.Contains(i), -1);
        bool hasTrailingComma = CommaAfter(members.Count - 1) >= 0;
        if (lastKept >= 0 && !hasTrailingComma && CommaAfter(lastKept) is var spare and >= 0)
            splices.Remove(spare, spare + 1);
        foreach (int index in indexes)
        {
            var (start, end) = members[index];
            int comma = CommaAfter(index);
            if (comma == source.BlanksAfter(end))
                end = comma + 1;
            else if (comma >= 0)
                splices.Remove(comma, comma + 1);

            if (source.StartsLine(start))
                splices.RemoveLine(start, end);
            else if (index > lastKept || source.EndsLine(end))
                splices.Remove(source.BlanksBefore(start), end);
            else
                splices.Remove(start, source.BlanksAfter(end));
        }
    }

    private void Fill(IEnumerable<string> added)
    {
        string margin = source.MarginAt(close) + "  ";
        if (source.StartsLine(close))
            splices.Insert(source.LineStart(close), string.Concat(added.Select(text => $"{margin}{text},\n")));
        else if (source[open] == '{')
            splices.Replace(source.BlanksBefore(close), close, $" {string.Join(", ", added)} ");
        else
            splices.Insert(close, string.Join(", ", added));
    }

    private int CommaAfter(int index) => source.Skip(members[index].End) is var at && source[at] == ',' ? at : -1;
}
