using System.Text.Json;
using System.Text.Json.Nodes;

namespace DynFunc;

/// <summary>JsonObject, JsonArray and JsonValue.</summary>
internal sealed class JsonNodeAdapter() : IndexedAdapter("jsonnode", typeof(JsonNode))
{
    public override Dyn Read(object value) => Wrap((JsonNode)value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => Dyn.OfMap(ReadMap(node)).Entries;

    public override Dyn Get(object node, string key) =>
        Load(node) is var map && SlotOf(map, key) is var slot and >= 0 ? Wrap(map.GetAt(slot).Value) : default;

    public override int Count(object node) => ((JsonArray)node).Count;

    public override Dyn Item(object node, int index) => Wrap(((JsonArray)node)[index]);

    internal override Dyn Get(object node, KeyLookup key)
    {
        var map = Load(node);
        int remembered = key.Slot;
        if (remembered < map.Count && map.GetAt(remembered) is var guess && key.Is(guess.Key))
            return Wrap(guess.Value);
        int slot = SlotOf(map, key.Text);
        if (slot < 0)
            return default;
        key.Remember(slot, key.Text);
        return Wrap(map.GetAt(slot).Value);
    }

    internal override OwnMap ReadMap(object node)
    {
        var map = Load(node);
        var (keys, values) = (new string[map.Count], new Dyn[map.Count]);
        for (int i = 0; i < keys.Length; i++)
        {
            var (key, child) = map.GetAt(i);
            (keys[i], values[i]) = (key, Wrap(child));
        }

        return OwnMap.Compact(new KeyTable(keys), values);
    }

    internal override string ReadText(object node) =>
        JsonElementAdapter.Leaf(((JsonValue)node).GetValue<JsonElement>()).Text;

    /// <summary>The key is compared again, because the object may have been told to ignore case.</summary>
    private static int SlotOf(JsonObject map, string key) =>
        map.IndexOf(key) is var slot and >= 0 && map.GetAt(slot).Key == key ? slot : -1;

    /// <summary>A parsed JsonObject builds its dictionary at first use, and only then finds a bad key.</summary>
    private static JsonObject Load(object node)
    {
        var map = (JsonObject)node;
        try
        {
            _ = map.Count;
            return map;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException)
        {
            throw new DynTypeException(
                $"The JsonObject has {(e is ArgumentException ? "a duplicate key" : "half a surrogate pair in a key")}, which System.Text.Json cannot read. Parse the text with Dyn.Parse."
            );
        }
    }

    private Dyn Wrap(JsonNode? node) =>
        node switch
        {
            null => Dyn.Null,
            JsonObject => MapView(node),
            JsonArray => ListView(node),
            _ => Leaf((JsonValue)node),
        };

    private Dyn Leaf(JsonValue value)
    {
        if (value.TryGetValue(out JsonElement element))
            return element.ValueKind == JsonValueKind.String ? TextView(value) : JsonElementAdapter.Leaf(element);

        // A value made in code holds a CLR value, which GetValue<object> would box.
        if (value.TryGetValue(out string? text))
            return text;
        if (value.TryGetValue(out bool flag))
            return flag;
        if (value.TryGetValue(out int small))
            return small;
        if (value.TryGetValue(out long large))
            return large;
        if (value.TryGetValue(out decimal exact))
            return exact;
        return value.TryGetValue(out double real) ? real : Dyn.From(value.GetValue<object>());
    }
}
