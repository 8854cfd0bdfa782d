using System.Text;

namespace DynFunc;

/// <summary>
/// The text of a document in any format, for edits that keep every other byte: comments, blank lines, indentation,
/// line ends, encoding and byte-order mark. Immutable: each edit returns a new text.
/// </summary>
public partial class DynText
{
    private readonly DynFormat _format;
    private readonly byte[] _utf8;
    private readonly byte[] _mark;
    private readonly Encoding? _encoding;
    private readonly string? _file;

    private protected DynText(DynText text)
        : this(text._format, text._utf8, text._mark, text._encoding, text._file, text.Value) { }

    private DynText(DynFormat format, byte[] utf8, byte[] mark, Encoding? encoding, string? file, Dyn value) =>
        (_format, _utf8, _mark, _encoding, _file, Value) = (format, utf8, mark, encoding, file, value);

    /// <summary>What the text parses to.</summary>
    public Dyn Value { get; }

    /// <summary>
    /// As <see cref="Dyn.Set"/>. In a list or map only what differs is touched, and a new member follows the layout of
    /// its neighbours.
    /// </summary>
    public DynText Set(DynPath path, object? value)
    {
        ArgumentNullException.ThrowIfNull(path);
        var replacement = Dyn.From(value).Snapshot();
        return replacement.Exists ? Edit(PathWalker.Writable(Value, path), _ => replacement) : Remove(path);
    }

    /// <summary>Adds an item at the end of the list at a path. Where that is absent or null, a list is made.</summary>
    public DynText Append(DynPath path, object? item)
    {
        ArgumentNullException.ThrowIfNull(path);
        var added = Dyn.From(item).Snapshot().OrNull();
        var matches = PathWalker.Writable(Value, path);
        foreach (var (at, list) in matches)
        {
            if (list.Kind != DynKind.List && !list.IsNullOrMissing)
                throw Errors.WrongKind("a list", list).At(at);
        }

        return Edit(matches, list => Dyn.OfList([.. list.AsList(), added]));
    }

    /// <summary>As <see cref="Dyn.Remove"/>. Comments around the member stay.</summary>
    public DynText Remove(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Edit(PathWalker.Existing(Value, path), _ => Dyn.Missing);
    }

    /// <summary>
    /// Writes the text in the encoding it was read in. The file is replaced atomically and keeps its mode and any
    /// symlink.
    /// </summary>
    public void Save(string file)
    {
        byte[] bytes = [.. _mark, .. _encoding is null ? _utf8 : Encode(_encoding)];
        AtomicFile.Write(file, stream => stream.Write(bytes));
    }

    /// <summary>The text, without a byte-order mark.</summary>
    public override string ToString() => Encoding.UTF8.GetString(_utf8);

    private protected static DynText ParseAs(DynFormat format, string text, ReadOptions? options)
    {
        byte[] utf8 = TextEncoding.Encode(text, new byte[Encoding.UTF8.GetByteCount(text)]).ToArray();
        byte[] mark = text.StartsWith('\uFEFF') ? [.. Encoding.UTF8.Preamble] : [];
        var context = new FormatContext(null, options);
        return new DynText(format, utf8, mark, null, context.File, format.ReadUtf8(utf8, context));
    }

    private protected static DynText LoadAs(DynFormat format, string file, ReadOptions? options)
    {
        var bytes = Files.ReadAll(file).Span;
        var context = new FormatContext(file, options);
        var detected = format.EncodingOf(bytes, context);
        byte[] mark = [.. bytes[..detected.MarkLength]];
        byte[] utf8 = [.. detected.ToUtf8(bytes, context.File)];
        return new DynText(format, utf8, mark, detected.Encoding, context.File, format.ReadUtf8(utf8, context));
    }

    private DynText Edit(List<Found> matches, Func<Dyn, Dyn> change)
    {
        if (matches.Count == 0)
            return this;
        var selection = Selection.Of(matches);
        var wanted = selection.Rewrite(Value, change);
        if (!wanted.Exists)
            throw new DynPathException("Cannot remove the whole document.");

        var context = new FormatContext(_file, null);
        DynException Refusal(string cause) =>
            context.EditError(Steps.Of(matches[0].Location), $"The edit cannot be made in the text: {cause}");
        try
        {
            byte[] utf8 = _utf8;
            foreach (var pass in EditPlan.Passes(Value, selection, change))
                utf8 = _format.Edit(utf8, pass, context);
            if (utf8 == _utf8)
                return this;
            var value = _format.ReadUtf8(utf8, context);
            var copies = _format.Copies(_utf8, context).Concat(_format.Copies(utf8, context));
            foreach (var copy in copies.Where(path => !IsEdited(path, matches)).Select(path => DynPath.Of([.. path])))
                wanted = wanted.Set(copy, value.Get(copy));
            return EditPlan.FirstDifference(wanted, value, Location.Root) is { } other
                ? throw Refusal(WrongResult(other, matches))
                : new DynText(_format, utf8, _mark, _encoding, _file, value);
        }
        catch (DynSyntaxException e)
        {
            throw Refusal($"it would leave {e.Found} on line {e.Line}.");
        }
    }

    /// <summary>Whether a path leads to an edited place, or through one.</summary>
    private static bool IsEdited(IEnumerable<object> path, List<Found> matches) =>
        matches.Any(match => Steps.Of(match.Location).Zip(path).All(at => at.First.Equals(at.Second)));

    private static string WrongResult(Location wrong, List<Found> matches) =>
        IsEdited(Steps.Of(wrong), matches)
            ? $"{(wrong.Depth == 0 ? "the document" : wrong)} would not have the value that it should."
            : $"it would also change {wrong}. {OtherFormats.AliasHint}";

    private bool Means(string text)
    {
        try
        {
            var value = _format.ReadUtf8(Encoding.UTF8.GetBytes(text), new FormatContext());
            return EditPlan.FirstDifference(Value, value, Location.Root) is null;
        }
        catch (DynSyntaxException)
        {
            return false;
        }
    }

    private byte[] Encode(Encoding encoding)
    {
        // The old text came from this encoding, so what it lacks lies in a new string. An escape may stand there.
        var lenient = (Encoding)encoding.Clone();
        lenient.EncoderFallback = new EncoderReplacementFallback("");
        var text = new StringBuilder();
        foreach (var rune in ToString().EnumerateRunes())
        {
            string character = rune.ToString();
            bool isKnown = rune.IsAscii || lenient.GetByteCount(character) > 0;
            text.Append(isKnown ? character : string.Concat(character.Select(Escapes.Unicode)));
        }

        string escaped = text.ToString();
        return escaped == ToString() || Means(escaped)
            ? encoding.GetBytes(escaped)
            : throw new DynTypeException(
                $"A new value has a character that {encoding.WebName} lacks. Convert the file to UTF-8."
            );
    }
}
