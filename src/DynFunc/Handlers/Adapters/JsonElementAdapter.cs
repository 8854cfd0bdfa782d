using System.Runtime.InteropServices;
using System.Text.Json;

namespace DynFunc;

/// <summary>JsonElement and JsonDocument.</summary>
internal sealed class JsonElementAdapter() : TreeAdapter("jsonelement", typeof(JsonElement))
{
    /// <summary>Reads an element that is neither an object nor an array.</summary>
    public static Dyn Leaf(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Number => NumberText.Parse(JsonMarshal.GetRawUtf8Value(element)),
            JsonValueKind.String => Escapes.Decode(JsonMarshal.GetRawUtf8Value(element)[1..^1]),
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            JsonValueKind.Null => Dyn.Null,
            _ => default,
        };

    public override Dyn Read(object value) =>
        Wrap(value is JsonDocument document ? document.RootElement : (JsonElement)value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
        ((JsonElement)node)
            .EnumerateObject()
            .Select(property =>
                KeyValuePair.Create(Escapes.Decode(JsonMarshal.GetRawUtf8PropertyName(property)), Wrap(property.Value))
            );

    public override Dyn Get(object node, string key)
    {
        try
        {
            return ((JsonElement)node).TryGetProperty(key, out var child) ? Wrap(child) : default;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException)
        {
            // Its own search cannot compare a key that holds half a surrogate pair.
            return base.Get(node, key);
        }
    }

    public override IEnumerable<Dyn> Items(object node) => ((JsonElement)node).EnumerateArray().Select(Wrap);

    public override int Count(object node) => ((JsonElement)node).GetArrayLength();

    public override Dyn Item(object node, int index) => Wrap(((JsonElement)node)[index]);

    internal override Dyn[] ReadList(object node) => Sequences.ToArray(Items(node), Count(node));

    internal override Handler? Serve(Type type) => type == typeof(JsonDocument) ? this : base.Serve(type);

    private Dyn Wrap(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => MapView(element),
            JsonValueKind.Array => ListView(element),
            _ => Leaf(element),
        };
}
