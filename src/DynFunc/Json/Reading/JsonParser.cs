using System.Text.Json;

namespace DynFunc;

/// <summary>Turns valid UTF-8 into the library's own nodes. One instance reads a document, or all the rows of a stream.</summary>
internal sealed class JsonParser(ReadOptions options, long sizeHint)
{
    private readonly ParseCache _cache = new(sizeHint);

    // The children of every open container, innermost last.
    private Dyn[] _values = new Dyn[64];
    private ParseCache.Key[] _keys = new ParseCache.Key[64];
    private int _valueCount;
    private int _keyCount;
    private bool _sawDuplicate;

    /// <summary>The reader allows one level more than the library, whose own check then words the error.</summary>
    public static JsonReaderOptions Lenient => new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Limits.Depth + 1 };

    public Dyn Parse(ReadOnlySpan<byte> utf8, TextPlace start)
    {
        var value = TryParse(utf8, start);
        if (!value.Exists && utf8.Contains((byte)'/'))
            value = TryParse(JsonTrivia.BlankComments(utf8), start);
        if (!value.Exists)
            throw JsonDiagnosis.Explain(utf8, start);
        if (_sawDuplicate && options.RejectDuplicateKeys)
            JsonOutline.Of(utf8).RejectDuplicates(utf8, start, StringComparer.Ordinal, Location.Root);
        return value;
    }

    /// <summary>Missing if the reader refuses the text. Its exception is dropped, because the message quotes the text.</summary>
    private Dyn TryParse(ReadOnlySpan<byte> utf8, TextPlace start)
    {
        (_valueCount, _keyCount, _sawDuplicate) = (0, 0, false);
        var reader = new Utf8JsonReader(utf8, Lenient);
        try
        {
            var value = reader.Read() ? ReadValue(ref reader, _cache.Top, 0) : default;
            reader.Read();
            return value;
        }
        catch (JsonException)
        {
            return default;
        }
        catch (DynLimitException e) when (e.Within(start.After(utf8[..(int)reader.TokenStartIndex]).ToString()))
        {
            throw;
        }
        catch (OutOfMemoryException)
        {
            throw Limits.OutOfMemory();
        }
    }

    private Dyn ReadValue(ref Utf8JsonReader reader, ParseCache.Key parent, int depth) => reader.TokenType switch
    {
        JsonTokenType.String => Dyn.OfText(reader.ValueIsEscaped ? Escapes.Decode(reader.ValueSpan) : _cache.TextOf(reader.ValueSpan)),
        JsonTokenType.Number => NumberText.Parse(reader.ValueSpan),
        JsonTokenType.StartObject => ReadMap(ref reader, parent, depth),
        JsonTokenType.StartArray => ReadList(ref reader, parent, depth),
        JsonTokenType.Null => Dyn.Null,
        var flag => flag == JsonTokenType.True,
    };

    private Dyn ReadList(ref Utf8JsonReader reader, ParseCache.Key parent, int depth)
    {
        Limits.CheckDepth(depth);
        int first = _valueCount;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            Push(ReadValue(ref reader, parent, depth + 1));
        return Dyn.OfList(Pop(first));
    }

    private Dyn ReadMap(ref Utf8JsonReader reader, ParseCache.Key parent, int depth)
    {
        Limits.CheckDepth(depth);
        var (firstValue, firstKey) = (_valueCount, _keyCount);
        ref var guess = ref parent.FirstInside;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            // Rows mostly repeat their keys, so the key that followed last time is tried first: no hash, no string.
            var key = guess is { } expected && reader.ValueSpan.SequenceEqual(expected.Utf8) ? expected : guess = _cache.KeyOf(reader.ValueSpan);
            guess = ref key.Next;
            if (_keyCount == _keys.Length)
                Array.Resize(ref _keys, _keyCount * 2);
            _keys[_keyCount++] = key;
            reader.Read();
            Push(ReadValue(ref reader, key, depth + 1));
        }

        var keys = _keys.AsSpan(firstKey.._keyCount);
        _keyCount = firstKey;
        var values = Pop(firstValue);
        return _cache.TableOf(keys) is { } table ? Dyn.OfMap(new OwnMap(table, values)) : LastWins(keys, values);
    }

    private Dyn LastWins(ReadOnlySpan<ParseCache.Key> keys, Dyn[] values)
    {
        _sawDuplicate = true;
        var map = new MapBuilder(keys.Length);
        for (int i = 0; i < keys.Length; i++)
            map[keys[i].Text] = values[i];
        return map.Build();
    }

    private void Push(Dyn value)
    {
        if (_valueCount == _values.Length)
            Array.Resize(ref _values, _valueCount * 2);
        _values[_valueCount++] = value;
    }

    private Dyn[] Pop(int first)
    {
        var values = _values.AsSpan(first.._valueCount).ToArray();
        _valueCount = first;
        return values;
    }
}
