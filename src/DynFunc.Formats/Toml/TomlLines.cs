using System.Text;

namespace DynFunc.Formats;

/// <summary>Adds and removes the whole lines of a TOML text: pairs and sections.</summary>
internal sealed class TomlLines(SourceText source, Splices splices)
{
    // A pair that lands at the same offset as a section must go before it, and a deeper section before its uncle.
    private readonly List<(int At, int Rank, string Lines)> _added = [];
    private readonly Dictionary<TomlNode, StringBuilder> _underNewHeaders = [];

    /// <summary>Adds a key to a table, before another where that is a pair too.</summary>
    public void Add(TomlNode table, string key, Dyn value, TomlNode? before)
    {
        var writer = new TomlWriter(new Trail(table.Path));
        if (PrefersSections(table) && TomlWriter.FitsSections(value) && before?.IsValue != true)
        {
            AddSections(table, writer.Sections(writer.Name(table.Path), key, value));
        }
        else if (table.Kind == TomlKind.Implied)
        {
            _underNewHeaders.TryAdd(table, new($"\n[{writer.Name(table.Path)}]\n"));
            _underNewHeaders[table].Append(writer.Pair(key, value)).Append('\n');
        }
        else
        {
            string prefix = table == table.Holder ? "" : writer.Name(table.Path.Skip(table.Holder.Depth)) + ".";
            AddPair(table, prefix + writer.Pair(key, value), before);
        }
    }

    /// <summary>Adds maps to a list of sections.</summary>
    public void AddItems(TomlNode list, Dyn items, TomlNode? before)
    {
        var writer = new TomlWriter(new Trail(list.Path));
        string lines = writer.Items(writer.Name(list.Path), items);
        if (before is null)
            AddSections(list, lines);
        else
            _added.Add((source.CommentsAbove(before.KeyStart), int.MaxValue, lines[1..] + "\n"));
    }

    public void Remove(TomlNode node)
    {
        foreach (var part in node.Parts())
        {
            if (part.IsValue && part.Parent!.Holder.Depth < node.Depth)
                splices.RemoveLine(part.KeyStart, part.End);
            else if (!part.IsValue)
                RemoveSection(part);
        }
    }

    /// <summary>Hands the added lines over as splices.</summary>
    public void Finish()
    {
        foreach (var (table, lines) in _underNewHeaders)
            AddSections(table, lines.ToString());
        bool lacksLineEnd = source.LineStart(source.Length) < source.Length;
        foreach (var place in _added.OrderBy(added => added.Rank).GroupBy(added => added.At, added => added.Lines))
        {
            string lines = string.Concat(place);
            if (place.Key == 0)
                lines = lines.TrimStart('\n');
            splices.Insert(place.Key, place.Key == source.Length && lacksLineEnd ? "\n" + lines : lines);
        }
    }

    /// <summary>A map goes on one line in a table that has only pairs, as the dependencies of a package do.</summary>
    private static bool PrefersSections(TomlNode table) =>
        table.Kind != TomlKind.Dotted
        && (table.Parent is null || table.Parts().Any(part => part != table && !part.IsValue));

    private void AddPair(TomlNode table, string pair, TomlNode? before)
    {
        var last =
            table.Kind == TomlKind.Dotted
                ? table.Holder.Written.Intersect(table.Parts()).Last()
                : table.Written.LastOrDefault();
        var (at, gap) = (source.NextLine((last ?? table).End), "");
        if (before is { IsValue: true })
        {
            at =
                before.KeyStart == source.Skip(0)
                    ? source.LineStart(before.KeyStart)
                    : source.CommentsAbove(before.KeyStart);
        }
        else if (last is null && table.Parent is null)
        {
            int header = source.Skip(0);
            (at, gap) = header < source.Length ? (source.CommentsAbove(header), "\n") : (header, "");
        }

        string margin = last is null ? "" : source.MarginAt(last.KeyStart);
        _added.Add((at, int.MinValue, $"{margin}{pair}\n"));
        if (gap.Length > 0 && !_added.Contains((at, int.MinValue + 1, gap)))
            _added.Add((at, int.MinValue + 1, gap));
    }

    /// <summary>Puts sections after the last one that belongs to a table.</summary>
    private void AddSections(TomlNode table, string lines)
    {
        int at = table.Parent is null ? source.Length : source.NextLine(table.Parts().Max(part => part.LastEnd));
        _added.Add((at, -table.Depth, lines));
    }

    /// <summary>The blank lines after a section go with it; at the end of the text, those before it.</summary>
    private void RemoveSection(TomlNode section)
    {
        var (start, end) = (source.LineStart(section.KeyStart), source.NextLine(section.LastEnd));
        bool followsBlankLine = start == 0 || source.StartsLine(source.EndOfLineBefore(start));
        while (followsBlankLine && end < source.Length && source.EndsLine(end))
            end = source.NextLine(end);
        if (end == source.Length && start > 0 && followsBlankLine)
            start = source.LineStart(source.EndOfLineBefore(start));
        splices.Remove(start, end);
    }
}
