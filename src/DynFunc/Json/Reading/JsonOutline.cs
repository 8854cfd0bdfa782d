using System.Text.Json;

namespace DynFunc;

/// <summary>Where each value of a valid JSON text lies, in bytes.</summary>
internal sealed class JsonOutline
{
    private ILookup<string?, JsonOutline>? _byKey;

    private JsonOutline(ref Utf8JsonReader reader, string? key, int memberStart)
    {
        (Key, MemberStart, Start) = (key, memberStart, (int)reader.TokenStartIndex);
        IsMap = reader.TokenType == JsonTokenType.StartObject;
        Children = IsMap || reader.TokenType == JsonTokenType.StartArray ? [] : null;
        while (
            Children is not null
            && reader.Read()
            && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray)
        )
        {
            int start = (int)reader.TokenStartIndex;
            string? name = IsMap ? Escapes.Decode(reader.ValueSpan) : null;
            if (IsMap)
                reader.Read();
            Children.Add(new JsonOutline(ref reader, name, start));
        }

        End = (int)reader.BytesConsumed;
    }

    public string? Key { get; }

    /// <summary>The start of the key in a map; else of the value.</summary>
    public int MemberStart { get; }

    public int Start { get; }

    public int End { get; }

    public bool IsMap { get; }

    /// <summary>Null for a scalar. Duplicate keys are all here.</summary>
    public List<JsonOutline>? Children { get; }

    public static JsonOutline Of(ReadOnlySpan<byte> utf8)
    {
        var reader = JsonTrivia.ReaderOf(utf8);
        reader.Read();
        return new JsonOutline(ref reader, null, (int)reader.TokenStartIndex);
    }

    /// <summary>The child at an index, or all those under a key.</summary>
    public IEnumerable<JsonOutline> At(object step) =>
        step is int index ? [Children![index]] : (_byKey ??= Children!.ToLookup(child => child.Key))[(string)step];

    public Slot SlotAt(int index) => IsMap ? new Slot(Children![index].Key!) : new Slot(index);

    /// <summary>The place of every value, in the order of the text.</summary>
    public static List<ValuePlace> Places(ReadOnlySpan<byte> utf8, TextPlace start)
    {
        var places = new List<ValuePlace>();
        int passed = 0;
        Visit(utf8, Of(utf8), Location.Root);
        return places;

        void Visit(ReadOnlySpan<byte> text, JsonOutline node, Location at)
        {
            start = start.After(text[passed..node.MemberStart]);
            passed = node.MemberStart;
            places.Add(new(at, start));
            for (int i = 0; i < node.Children?.Count; i++)
                Visit(text, node.Children[i], at.Child(node.SlotAt(i)));
        }
    }
}
