using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Turns valid UTF-8 into the library's own nodes. One instance reads a document, or all the rows of a stream.
/// Each rule gives Missing where the text is not JSON.
/// </summary>
/// <param name="options">The caller's options.</param>
/// <param name="sizeHint">About how many bytes it will read.</param>
/// <param name="fields">
/// The keys of a top-level map whose values are built. The others are only checked, and are null or absent.
/// </param>
internal sealed class JsonParser(ReadOptions options, long sizeHint, HashSet<string>? fields = null)
{
    private readonly ParseCache _cache = new(sizeHint, fields);

    // The children of every open container, innermost last.
    private Dyn[] _values = new Dyn[64];
    private ParseCache.Key[] _keys = new ParseCache.Key[64];
    private int _valueCount;
    private int _keyCount;
    private bool _sawDuplicate;
    private SmallMaps? _smallMaps;

    /// <summary>Duplicate keys are found only in the maps that are built.</summary>
    public static JsonParser ForRows(FormatContext context) =>
        new(context.Options, RowBuffer.ChunkLength, context.Options.RejectDuplicateKeys ? null : context.Fields);

    public Dyn Parse(ReadOnlySpan<byte> utf8, in TextPlace start)
    {
        (_valueCount, _keyCount, _sawDuplicate) = (0, 0, false);
        _smallMaps = utf8.Length >= SmallMaps.LeastDocument && fields is null ? new() : null;
        var cursor = new JsonCursor(utf8);
        Dyn value;
        try
        {
            value = ReadValue(ref cursor, _cache.Top, 0);
        }
        catch (DynLimitException e) when (e.Within(start.After(utf8[..cursor.Position]).ToString()))
        {
            throw;
        }
        catch (OutOfMemoryException)
        {
            throw Limits.OutOfMemory();
        }

        if (!value.Exists || !cursor.AtEnd)
            throw JsonDiagnosis.Explain(utf8, start);
        if (_sawDuplicate && options.RejectDuplicateKeys)
            ValuePlace.RejectDuplicates(JsonOutline.Places(utf8, start), StringComparer.Ordinal);
        return value;
    }

    private Dyn ReadValue(ref JsonCursor cursor, ParseCache.Key parent, int depth) =>
        (char)cursor.Peek() switch
        {
            '"' => cursor.TakeString(out bool hasEscapes) is [_, .. var text, _]
                ? Dyn.OfText(hasEscapes ? Escapes.Decode(text) : _cache.TextOf(text))
                : default,
            '{' when _smallMaps is not null && parent.UnsharedMaps < SmallMaps.MostMisses => ReadOrShareMap(
                ref cursor,
                parent,
                depth
            ),
            '{' => ReadMap(ref cursor, parent, depth),
            '[' => ReadList(ref cursor, parent, depth),
            'n' => cursor.Take("null"u8) ? Dyn.Null : default,
            't' => cursor.Take("true"u8) ? Dyn.OfBoolean(true) : default,
            'f' => cursor.Take("false"u8) ? Dyn.OfBoolean(false) : default,
            _ => cursor.TakeNumber(),
        };

    private Dyn ReadList(ref JsonCursor cursor, ParseCache.Key parent, int depth)
    {
        Limits.CheckDepth(depth);
        int first = _valueCount;
        for (cursor.Take('['); !cursor.Take(']'); )
        {
            if (ReadValue(ref cursor, parent, depth + 1) is not { Exists: true } item || !cursor.EndMember(']'))
                return default;
            Push(item);
        }

        return Dyn.OfList(Pop(first));
    }

    private Dyn ReadOrShareMap(ref JsonCursor cursor, ParseCache.Key parent, int depth)
    {
        parent.UnsharedMaps++;

        // Near the limit of depth, the same text may pass in one place and not in another.
        int start = cursor.Position;
        var text = depth < Limits.Depth - SmallMaps.LongestText ? SmallMaps.TextAt(cursor.Text, start) : [];
        if (text.IsEmpty)
            return ReadMap(ref cursor, parent, depth);

        ref var known = ref _smallMaps!.PlaceOf(text);
        if (text.SequenceEqual(cursor.Text.Slice(known.Start, known.Length)))
        {
            parent.UnsharedMaps = 0;
            cursor.Pass(text.Length);
            return known.Map;
        }

        // The brace may have stood in a string or a comment, and so not have ended the map.
        var map = ReadMap(ref cursor, parent, depth);
        if (map.Exists && cursor.Position == start + text.Length)
            known = new(start, text.Length, map);
        return map;
    }

    private Dyn ReadMap(ref JsonCursor cursor, ParseCache.Key parent, int depth)
    {
        Limits.CheckDepth(depth);
        cursor.Take('{');
        if (parent.LastInside is not { Keys: [var first, ..] keys } guess || !cursor.Take(first.Quoted))
            return ReadRestOfMap(ref cursor, parent, [], [], depth);

        if (depth == 0 && fields is not null)
            return ReadUsedFields(ref cursor, parent, guess);

        // Rows mostly have the keys of the row before. While they do, a key costs one comparison: no hash, no string.
        var (values, count) = (new Dyn[keys.Length], 0);
        do
        {
            if (!(values[count] = ReadMember(ref cursor, keys[count], depth)).Exists)
                return default;
        } while (++count < keys.Length && cursor.Take(keys[count].Quoted));
        return count == keys.Length && cursor.Take('}')
            ? Dyn.OfMap(new OwnMap(guess.Table, values))
            : ReadRestOfMap(ref cursor, parent, keys.AsSpan(0, count), values, depth);
    }

    /// <summary>
    /// A row with the keys of the row before, less those that nothing reads. The first row of each shape keeps them
    /// all, so that a warning can suggest one.
    /// </summary>
    private Dyn ReadUsedFields(ref JsonCursor cursor, ParseCache.Key parent, ParseCache.Shape guess)
    {
        var keys = guess.Keys;
        var (used, count, kept) = (new Dyn[guess.Used.Keys.Length], 0, 0);
        do
        {
            if (ReadMember(ref cursor, keys[count], 0) is not { Exists: true } value)
                return default;
            if (!keys[count].IsUnused)
                used[kept++] = value;
        } while (++count < keys.Length && cursor.Take(keys[count].Quoted));
        if (count == keys.Length && cursor.Take('}'))
            return Dyn.OfMap(new OwnMap(guess.Used, used));

        var values = new Dyn[count];
        for (int i = count - 1; i >= 0; i--)
            values[i] = keys[i].IsUnused ? Dyn.Null : used[--kept];
        return ReadRestOfMap(ref cursor, parent, keys.AsSpan(0, count), values, 0);
    }

    private Dyn ReadRestOfMap(
        ref JsonCursor cursor,
        ParseCache.Key parent,
        ReadOnlySpan<ParseCache.Key> keysRead,
        Dyn[] valuesRead,
        int depth
    )
    {
        var (firstValue, firstKey) = (_valueCount, _keyCount);
        for (int i = 0; i < keysRead.Length; i++)
            Push(keysRead[i], valuesRead[i]);
        while (!cursor.Take('}'))
        {
            if (cursor.TakeString(out _) is not { IsEmpty: false } quoted)
                return default;
            var key = _cache.KeyOf(quoted);
            if (ReadMember(ref cursor, key, depth) is not { Exists: true } value)
                return default;
            Push(key, value);
        }

        var keys = _keys.AsSpan(firstKey.._keyCount);
        _keyCount = firstKey;
        var values = Pop(firstValue);
        var table =
            keys.Length > ParseCache.WidestShape
                ? ParseCache.NewTable(keys)
                : (parent.LastInside = _cache.ShapeOf(keys))?.Table;
        return table is null ? LastWins(keys, values) : Dyn.OfMap(new OwnMap(table, values));
    }

    /// <summary>What follows a key: the colon, the value and any comma.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dyn ReadMember(ref JsonCursor cursor, ParseCache.Key key, int depth)
    {
        if (!cursor.Take(':'))
            return default;
        if (key.IsUnused && depth == 0)
            return JsonChecker.PassValue(ref cursor, 1) && cursor.EndMember('}') ? Dyn.Null : default;
        return ReadValue(ref cursor, key, depth + 1) is { Exists: true } value && cursor.EndMember('}')
            ? value
            : default;
    }

    private Dyn LastWins(ReadOnlySpan<ParseCache.Key> keys, Dyn[] values)
    {
        _sawDuplicate = true;
        var map = new MapBuilder(keys.Length);
        for (int i = 0; i < keys.Length; i++)
            map[keys[i].Text] = values[i];
        return map.Build();
    }

    private void Push(ParseCache.Key key, Dyn value)
    {
        if (_keyCount == _keys.Length)
            Array.Resize(ref _keys, _keyCount * 2);
        _keys[_keyCount++] = key;
        Push(value);
    }

    private void Push(Dyn value)
    {
        if (_valueCount == _values.Length)
            Array.Resize(ref _values, _valueCount * 2);
        _values[_valueCount++] = value;
    }

    private Dyn[] Pop(int first)
    {
        // A loop, because a bulk copy of references costs more than it saves on the short lists that most are.
        var values = new Dyn[_valueCount - first];
        for (int i = 0; i < values.Length; i++)
            values[i] = _values[first + i];
        _valueCount = first;
        return values;
    }
}
