using System.Text.RegularExpressions;

namespace DynFunc.Formats;

/// <summary>Cures valid text that YamlDotNet refuses. No value moves and none changes.</summary>
internal static partial class YamlRepairs
{
    /// <summary>
    /// Files that were joined keep their byte-order marks. Each becomes a space after the marker beside it.
    /// </summary>
    public static string WithoutMarks(string text) =>
        text.Contains('\uFEFF', StringComparison.Ordinal) ? MarkBesideMarker().Replace(text, "${marker} ${end}") : text;

    /// <summary>The cured text; null where the parser is right.</summary>
    public static string? Repair(SourceText source, string message, int reached)
    {
        int line = source.LineStart(reached);
        if (message.Contains("extra spaces in first line", StringComparison.Ordinal))
            return MoveBlanksToHeader(source, line);
        if (message.Contains("<document start>", StringComparison.Ordinal))
            return StartBareDocument(source, line);
        return message.Contains(" tab ", StringComparison.Ordinal) ? ReplaceIdleTabs(source, line) : null;
    }

    /// <summary>For a block scalar whose first lines are only indentation.</summary>
    private static string? MoveBlanksToHeader(SourceText source, int line)
    {
        int headerEnd = source.LineEnd(source.Text.AsSpan(0, line).TrimEnd(" \r\n").Length);
        if (headerEnd >= line)
            return null;
        string blanks = source.Text[headerEnd..line];
        int widest = blanks.Split('\r', '\n').Max(blank => blank.Length);
        int indentation = source.MarginAt(line).Length;
        bool isContent = indentation > source.MarginAt(headerEnd).Length;
        if (widest == 0 || (isContent && widest > indentation))
            return null;
        string moved = blanks.Replace(" ", "", StringComparison.Ordinal).PadLeft(blanks.Length);
        return source.Text[..headerEnd] + moved + source.Text[line..];
    }

    /// <summary>For a list or map that follows the marker ... without a --- of its own.</summary>
    private static string? StartBareDocument(SourceText source, int line)
    {
        int marker = source.Text.AsSpan(0, line).LastIndexOf("\n...") + 1;
        if (marker == 0)
            return null;
        int next = source.Skip(marker + 3);
        bool isBare =
            source.SpansLines(marker, next) && source[next] != '%' && !source.Text.AsSpan(next).StartsWith("---");
        return isBare ? source.Text[..marker] + "---" + source.Text[(marker + 3)..] : null;
    }

    /// <summary>For a line with tabs and then nothing, or only a comment.</summary>
    private static string? ReplaceIdleTabs(SourceText source, int line)
    {
        int end = source.BlanksAfter(line);
        bool isIdle = source.EndsLine(end) || source[end] == '#';
        return isIdle && source.MarginAt(line).Contains('\t', StringComparison.Ordinal)
            ? source.Text[..line] + new string(' ', end - line) + source.Text[end..]
            : null;
    }

    [GeneratedRegex(@"(?m)^\uFEFF(?<marker>---)(?=\s)|^(?<marker>---|\.\.\.)(?<end>[ \t]*\r?\n)\uFEFF")]
    private static partial Regex MarkBesideMarker();
}
