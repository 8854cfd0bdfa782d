using System.Text;

namespace DynFunc;

/// <summary>
/// The text of a JSON document, for edits that keep every other byte: comments, blank lines, indentation,
/// line ends, encoding and byte-order mark. Immutable: each edit returns a new text.
/// </summary>
public sealed class JsonText
{
    private readonly byte[] _utf8;
    private readonly byte[] _mark;
    private readonly Encoding? _encoding;

    private JsonText(byte[] utf8, byte[] mark, Encoding? encoding, string? file = null, ReadOptions? options = null)
    {
        (_utf8, _mark, _encoding) = (utf8, mark, encoding);
        Value = Dyn.ParseUtf8(utf8, file, options);
    }

    /// <summary>What the text parses to.</summary>
    public Dyn Value { get; }

    /// <summary>Takes a JSON text.</summary>
    public static JsonText Parse(string json, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        byte[] utf8 = TextFormat.Encode(json, new byte[Encoding.UTF8.GetByteCount(json)]).ToArray();
        return new JsonText(utf8, json.StartsWith('\uFEFF') ? [.. Encoding.UTF8.Preamble] : [], null, null, options);
    }

    /// <summary>Reads a file, and remembers its encoding for <see cref="Save"/>.</summary>
    public static JsonText Load(string file, ReadOptions? options = null)
    {
        var bytes = Files.ReadAll(file).Span;
        var format = TextFormat.Detect(bytes, options?.Encoding);
        return new JsonText([.. format.ToUtf8(bytes, file)], [.. bytes[..format.MarkLength]], format.Encoding, file, options);
    }

    /// <summary>As <see cref="Dyn.Set"/>. A new member follows the layout of its neighbours.</summary>
    public JsonText Set(DynPath path, object? value)
    {
        ArgumentNullException.ThrowIfNull(path);
        var replacement = Dyn.From(value);
        return replacement.Exists ? Edit(PathWalker.Writable(Value, path), replacement) : Remove(path);
    }

    /// <summary>As <see cref="Dyn.Remove"/>. Comments around the member stay.</summary>
    public JsonText Remove(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Edit(PathWalker.Existing(Value, path), Dyn.Missing);
    }

    /// <summary>Writes the text in the encoding it was read in. The file is replaced atomically and keeps its mode and any symlink.</summary>
    public void Save(string file)
    {
        byte[] bytes = _encoding is null ? _utf8 : Encode(_encoding);
        AtomicFile.Write(file, stream =>
        {
            stream.Write(_mark);
            stream.Write(bytes);
        });
    }

    /// <summary>The text, without a byte-order mark.</summary>
    public override string ToString() => Encoding.UTF8.GetString(_utf8);

    private JsonText Edit(List<Found> matches, Dyn replacement)
    {
        var selection = Selection.Of(matches);
        if (selection.Chosen && !replacement.Exists)
            throw new DynPathException("Cannot remove the whole document.");
        return matches.Count == 0 ? this : new JsonText(new TextEditor(_utf8, replacement).Apply(selection), _mark, _encoding);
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
            text.Append(rune.IsAscii || lenient.GetByteCount(character) > 0 ? character : string.Concat(character.Select(Escapes.Unicode)));
        }

        return encoding.GetBytes(text.ToString());
    }
}
