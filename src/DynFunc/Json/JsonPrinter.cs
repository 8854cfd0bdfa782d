using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace DynFunc;

/// <summary>
/// Writes JSON to a string or, in chunks, to a stream. Utf8JsonWriter would escape emoji under every encoder it
/// ships with, replace half a surrogate pair, and not indent the raw values that keep a number's spelling.
/// </summary>
internal sealed class JsonPrinter(Stream? sink = null) : IDisposable
{
    private const int ChunkLength = 16 * 1024;

    /// <summary>The most members, and the most levels of objects, whose values are held on the stack.</summary>
    private const int MembersOnStack = 32;

    private char[] _buffer = Buffers.Rent<char>(ChunkLength);
    private int _length;
    private long _flushed;

    /// <summary>One level of indentation; null writes on one line.</summary>
    public string? Indent { get; init; }

    /// <summary>What starts each new line: the line end and any margin.</summary>
    public string NewLine { get; init; } = "\n";

    public bool HtmlSafe { get; init; }

    /// <summary>Spells out NaN and the infinities, which JSON cannot hold, where they would be an error.</summary>
    public bool ForDisplay { get; init; }

    public static JsonPrinter To(Stream? sink, bool indented, bool htmlSafe) =>
        new(sink) { Indent = indented ? "  " : null, HtmlSafe = htmlSafe };

    /// <summary>
    /// If it fails, the part of the value that is still in the buffer is dropped: all of it, unless it is long.
    /// </summary>
    public void Write(Dyn value)
    {
        if (sink is not null && _length > ChunkLength / 2)
            Flush();
        _flushed = -_length;
        try
        {
            Write(value, 0);
        }
        catch (DynException e)
        {
            _length = (int)Math.Max(0, -_flushed);
            if (e is DynLimitException { IsAboutDepth: true } tooDeep && !ForDisplay)
                throw Cycles.Explain(tooDeep, value);
            throw;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<char> text)
    {
        text.CopyTo(Reserve(text.Length));
        _length += text.Length;
    }

    public void Flush()
    {
        byte[] bytes = Buffers.Rent<byte>(Encoding.UTF8.GetByteCount(_buffer, 0, _length));
        int count = Encoding.UTF8.GetBytes(_buffer.AsSpan(0, _length), bytes);
        (_flushed, _length) = (_flushed + _length, 0);
        sink!.Write(bytes, 0, count);
        Buffers.Return(bytes);
    }

    public override string ToString() => new(_buffer, 0, _length);

    public void Dispose() => Buffers.Return(_buffer);

    private void Write(Dyn value, int depth)
    {
        switch (value.Form)
        {
            case Form.Text or Form.HandledText or Form.TextView:
                WriteText(value.Text);
                break;
            case Form.Double when !ForDisplay && !Numbers.IsFinite(value):
                throw new DynTypeException("JSON cannot hold NaN or an infinity.");
            case Form.Scaled or Form.Double:
                int length = NumberText.FormatInline(value, Reserve(NumberText.InlineLength));
                _length += length;
                break;
            case Form.Null:
                Append("null");
                break;
            case Form.MapView
                when depth < MembersOnStack
                    && value.Adapter is ObjectAdapter { Keys.Keys.Length: <= MembersOnStack } members:
                WriteMembers(members, value.Source!, depth);
                break;
            case >= Form.List:
                var children = new Children(value);
                WriteChildren(children.Table, children.Values, depth);
                break;
            default:
                Append(Scalars.ToText(value));
                break;
        }
    }

    /// <summary>Writes an object without making a map of it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteMembers(ObjectAdapter members, object owner, int depth)
    {
        var room = default(MemberValues);
        var values = ((Span<Dyn>)room)[..members.Keys.Keys.Length];
        members.ReadValues(owner, values);
        WriteChildren(members.Keys, values, depth);
    }

    private void WriteChildren(KeyTable? table, ReadOnlySpan<Dyn> values, int depth)
    {
        Limits.CheckDepth(depth);
        var keys = table?.Keys;
        bool plainKeys = keys is not null && (table!.IsPlain ??= Array.TrueForAll(keys, key => IsPlain(key)));
        bool isFirst = true;
        Append(keys is null ? '[' : '{');
        int i = 0;
        try
        {
            for (; i < values.Length; i++)
            {
                if (!values[i].Exists && keys is not null)
                    continue;
                if (!isFirst)
                    Append(',');
                isFirst = false;
                if (Indent is not null)
                    BreakLine(depth + 1);
                if (keys is not null)
                    WriteKey(keys[i], plainKeys);
                Write(values[i], depth + 1);
            }
        }
        catch (DynException e) when (e.Under(keys is null ? new Slot(i) : new Slot(keys[i])))
        {
            throw;
        }

        if (Indent is not null && !isFirst)
            BreakLine(depth);
        Append(keys is null ? ']' : '}');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteKey(string key, bool isPlain)
    {
        if (isPlain)
        {
            var room = Reserve(key.Length + 3);
            room[0] = room[key.Length + 1] = '"';
            room[key.Length + 2] = ':';
            key.CopyTo(room[1..]);
            _length += key.Length + 3;
        }
        else
        {
            WriteText(key);
            Append(':');
        }
        if (Indent is not null)
            Append(' ');
    }

    private void WriteText(ReadOnlySpan<char> text)
    {
        if (IsPlain(text))
            WriteQuoted(text);
        else
            WriteEscaped(text);
    }

    private static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(Plain.Characters);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteQuoted(ReadOnlySpan<char> text)
    {
        var room = Reserve(text.Length + 2);
        room[0] = room[text.Length + 1] = '"';
        text.CopyTo(room[1..]);
        _length += text.Length + 2;
    }

    private void WriteEscaped(ReadOnlySpan<char> text)
    {
        Append('"');
        int start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (char.IsHighSurrogate(c) && i + 1 < text.Length && char.IsLowSurrogate(text[i + 1]))
            {
                i++;
            }
            else if (
                c is < ' ' or '"' or '\\'
                || char.IsSurrogate(c)
                || (HtmlSafe && c is '<' or '>' or '&' or '\'' or '+' or '`' or '\u2028' or '\u2029')
            )
            {
                Append(text[start..i]);
                Append(HtmlSafe && c is '"' or '\'' ? Escapes.Unicode(c) : Escapes.Of(c));
                start = i + 1;
            }
        }

        Append(text[start..]);
        Append('"');
    }

    private void BreakLine(int depth)
    {
        Append(NewLine);
        for (int level = 0; level < depth; level++)
            Append(Indent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(char c)
    {
        if (_length == _buffer.Length)
            MakeRoom(1);
        _buffer[_length++] = c;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Reserve(int count)
    {
        if (count > _buffer.Length - _length)
            MakeRoom(count);
        return _buffer.AsSpan(_length);
    }

    private void MakeRoom(int count)
    {
        Files.CheckSize(_flushed + _length + count, null);
        if (sink is not null)
            Flush();
        if (count <= _buffer.Length - _length)
            return;
        long doubled = Math.Min(2L * _buffer.Length, Limits.DocumentBytes);
        char[] larger = Buffers.Rent<char>((int)Math.Max((long)_length + count, doubled));
        _buffer.AsSpan(0, _length).CopyTo(larger);
        Buffers.Return(_buffer);
        _buffer = larger;
    }

    [InlineArray(MembersOnStack)]
    private struct MemberValues
    {
        private Dyn _first;
    }

    /// <summary>A class of its own, so that a run that writes no text does not build the table.</summary>
    private static class Plain
    {
        public static readonly SearchValues<char> Characters = SearchValues.Create(
            " !#$%()*,-./0123456789:;=?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~"
        );
    }
}
