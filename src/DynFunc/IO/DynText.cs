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

    private protected DynText(DynText text) =>
        (_format, _utf8, _mark, _encoding, Value) = (text._format, text._utf8, text._mark, text._encoding, text.Value);

    private DynText(
        DynFormat format,
        byte[] utf8,
        byte[] mark,
        Encoding? encoding,
        string? file = null,
        ReadOptions? options = null
    )
    {
        _format = format;
        _utf8 = utf8;
        _mark = mark;
        _encoding = encoding;
        Value = format.Read(utf8, file, options ?? ReadOptions.Default);
    }

    /// <summary>What the text parses to.</summary>
    public Dyn Value { get; }

    /// <summary>As <see cref="Dyn.Set"/>. A new member follows the layout of its neighbours.</summary>
    public DynText Set(DynPath path, object? value)
    {
        ArgumentNullException.ThrowIfNull(path);
        var replacement = Dyn.From(value);
        return replacement.Exists ? Edit(PathWalker.Writable(Value, path), replacement) : Remove(path);
    }

    /// <summary>As <see cref="Dyn.Remove"/>. Comments around the member stay.</summary>
    public DynText Remove(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Edit(PathWalker.Existing(Value, path), Dyn.Missing);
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
        return new DynText(format, utf8, mark, null, null, options);
    }

    private protected static DynText LoadAs(DynFormat format, string file, ReadOptions? options)
    {
        var bytes = Files.ReadAll(file).Span;
        var detected = TextEncoding.Detect(bytes, options?.Encoding);
        byte[] mark = [.. bytes[..detected.MarkLength]];
        return new DynText(format, [.. detected.ToUtf8(bytes, file)], mark, detected.Encoding, file, options);
    }

    private DynText Edit(List<Found> matches, Dyn replacement)
    {
        if (matches.Count == 0)
            return this;
        var selection = Selection.Of(matches);
        if (selection.Chosen && !replacement.Exists)
            throw new DynPathException("Cannot remove the whole document.");
        return new DynText(_format, _format.Edit(_utf8, selection, replacement), _mark, _encoding);
    }

    private byte[] Encode(Encoding encoding)
    {
        // The old text came from this encoding, so what it lacks lies in a new string, where an escape may stand.
        var lenient = (Encoding)encoding.Clone();
        lenient.EncoderFallback = new EncoderReplacementFallback("");
        var text = new StringBuilder();
        foreach (var rune in ToString().EnumerateRunes())
        {
            string character = rune.ToString();
            bool isKnown = rune.IsAscii || lenient.GetByteCount(character) > 0;
            text.Append(isKnown ? character : string.Concat(character.Select(Escapes.Unicode)));
        }

        return encoding.GetBytes(text.ToString());
    }
}
