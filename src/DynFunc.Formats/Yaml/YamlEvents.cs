using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DynFunc.Formats;

/// <summary>The events of YamlDotNet's parser, with its faults cured or turned into errors of ours.</summary>
internal sealed partial class YamlEvents : TextReader
{
    private const int LongestToken = 16 << 20;
    private const int MostRepairs = 200;

    // The parser takes the first three for line breaks, as YAML 1.1 did, and misses the colon after a word that starts
    // with a star, as in "a *b: 1". So it is given noncharacters in their place.
    private const string OldBreaks = "\u0085\u2028\u2029";
    private const string Misread = OldBreaks + "*";
    private const string StandIns = "\uFDD0\uFDD1\uFDD2\uFDD3";

    private readonly SourceText _source;
    private readonly FormatContext _context;
    private readonly string _text;
    private readonly bool _hasStandIns;
    private readonly Scanner _scanner;
    private readonly Parser _parser;
    private int _read;
    private int _lastEvent;

    private YamlEvents(SourceText source, string text, bool hasStandIns, FormatContext context)
    {
        (_source, _text, _hasStandIns, _context) = (source, text, hasStandIns, context);
        _scanner = new Scanner(this);
        _parser = new Parser(_scanner);
    }

    /// <summary>Gives the events to a reader, and anew after each repair of the text.</summary>
    public static T Pull<T>(SourceText source, FormatContext context, Func<YamlEvents, T> read)
    {
        YamlErrors.RefuseControls(source, context);
        string text = StarInKey().Replace(Swap(source.Text, OldBreaks, StandIns), StandIns[^1..]);
        bool hasStandIns = text != source.Text;
        text = YamlRepairs.WithoutMarks(text);
        YamlErrors.RefuseMarks(text, source, context);
        for (int repairs = 0; ; repairs++)
        {
            using var events = new YamlEvents(source, text, hasStandIns, context);
            try
            {
                return read(events);
            }
            catch (YamlException e)
            {
                int reached = (int)Math.Min(events._scanner.CurrentPosition.Index, text.Length);
                string? repaired =
                    repairs < MostRepairs ? YamlRepairs.Repair(new SourceText(text), e.Message, reached) : null;
                text = repaired ?? throw YamlErrors.Explain(e, source, reached, context);
            }
        }
    }

    public ParsingEvent Next()
    {
        try
        {
            var next = _parser.MoveNext() ? _parser.Current! : throw new YamlException(YamlErrors.Unclosed);
            _lastEvent = OffsetOf(next);
            return next;
        }
        catch (Exception e)
            when (e is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            throw new YamlException(e is InvalidOperationException ? YamlErrors.Unclosed : YamlErrors.BadEscape);
        }
    }

    /// <summary>Where an event starts. The parser puts a pair without braces, as in [a: b], at 0.</summary>
    public int OffsetOf(ParsingEvent next) => next.Start.Index == 0 ? _lastEvent : (int)next.Start.Index;

    public string TextOf(Scalar scalar)
    {
        if (
            scalar.Style == ScalarStyle.Plain
            && scalar.Value.Contains('*', StringComparison.Ordinal)
            && MissedColon().IsMatch(scalar.Value)
        )
            throw _context.SyntaxError(_source.PlaceOf(OffsetOf(scalar)), "quotes around a key with a * in it", "none");
        return _hasStandIns ? Swap(scalar.Value, StandIns, Misread) : scalar.Value;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        if (_read - _lastEvent > LongestToken)
            throw _context.LimitError(
                _source.PlaceOf(_lastEvent),
                "The value here or the next is longer than 16 MiB. Is a quote not closed?"
            );
        count = Math.Min(count, _text.Length - _read);
        _text.CopyTo(_read, buffer, index, count);
        _read += count;
        return count;
    }

    private static string Swap(string text, string from, string to) =>
        from.Zip(to).Aggregate(text, (swapped, pair) => swapped.Replace(pair.First, pair.Second));

    /// <summary>Such a star where no alias can stand: after other text on its line.</summary>
    [GeneratedRegex(@"\*(?<=[^\s:,\[{?-][ \t]+\*)(?=\S*:(\s|\z))")]
    private static partial Regex StarInKey();

    [GeneratedRegex(@"\s\*\S*:(\s|\z)")]
    private static partial Regex MissedColon();
}
