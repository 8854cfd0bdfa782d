using System.Text;

namespace DynFunc.Formats;

/// <summary>Changes to a text, given by its own offsets. New text has LF, and gets the line ends of the old.</summary>
internal sealed class Splices(SourceText source)
{
    private readonly List<(int Start, int End, string Text)> _splices = [];

    public void Replace(int start, int end, string text) => _splices.Add((start, end, text));

    public void Insert(int at, string text) => Replace(at, at, text);

    public void Remove(int start, int end) => Replace(start, end, "");

    /// <summary>Removes a member that starts a line: with that line, unless something else stands on it.</summary>
    public void RemoveLine(int start, int end)
    {
        if (source.EndsLine(end))
            Remove(source.LineStart(start), source.NextLine(end));
        else
            Remove(start, source.BlanksAfter(end));
    }

    public byte[] Apply()
    {
        var result = new StringBuilder(source.Length);
        int at = 0;
        foreach (var (start, end, text) in _splices.OrderBy(splice => splice.Start))
        {
            // Two removals may both claim the blanks between them.
            result.Append(source.Text, at, Math.Max(0, start - at));
            result.Append(text.Replace("\n", source.NewLine, StringComparison.Ordinal));
            at = Math.Max(at, end);
        }

        return Encoding.UTF8.GetBytes(result.Append(source.Text, at, source.Length - at).ToString());
    }
}
