using System.Runtime.CompilerServices;
using System.Text.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc;

/// <summary>Newtonsoft's JObject, JArray and JValue.</summary>
internal sealed class JTokenAdapter() : IndexedAdapter("jtoken", typeof(JToken))
{
    /// <summary>
    /// JsonConvert.DeserializeObject keeps comments as items. Arrays of the length people write by hand are searched
    /// for them; searching longer ones would make indexing linear.
    /// </summary>
    private const int SearchedForComments = 64;

    private const int WalkedProperties = 8;

    public override Dyn Read(object value) => Wrap((JToken)value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => Dyn.OfMap(ReadMap(node)).Entries;

    public override Dyn Get(object node, string key) => ((JObject)node)[key] is { } child ? Wrap(child) : default;

    public override int Count(object node) => ((JArray)node).Count;

    public override Dyn Item(object node, int index) => Wrap(((JArray)node)[index]);

    internal override Dyn Get(object node, KeyLookup key) =>
        Find((JObject)node, key) is { } child ? Wrap(child) : default;

    internal override Dyn Follow(object node, Hop[] hops, ref int next)
    {
        var token = Find((JObject)node, hops[next].Key!);
        int at = next + 1;
        for (; token is not null && (uint)at < (uint)hops.Length; at++)
        {
            var (key, index) = hops[at];
            if (key is not null && token.GetType() == typeof(JObject))
                token = Find((JObject)token, key);
            else if (key is null && IsLongArray(token) && (uint)index < (uint)((JArray)token).Count)
                token = ((JArray)token)[index];
            else
                break;
        }

        next = at;
        return token is null ? default : Wrap(token);
    }

    internal override Verdict[]? Sift(object node, FieldTest test)
    {
        var rows = (JArray)node;
        var verdicts = new Verdict[rows.Count];
        for (int i = 0; i < verdicts.Length; i++)
        {
            var row = rows[i];
            if (row.GetType() != typeof(JObject))
                continue;
            if (Find((JObject)row, test.Key) is not { } field)
                verdicts[i] = test.OnNothing;
            else if (IsPlainValue(field))
                verdicts[i] = test.OnBoxed(((JValue)field).Value);
        }

        return verdicts;
    }

    internal override OwnMap ReadMap(object node)
    {
        var map = (JObject)node;
        var (keys, values, i) = (new string[map.Count], new Dyn[map.Count], 0);
        for (var token = map.First; token is JProperty property; token = token.Next)
            (keys[i], values[i++]) = (property.Name, Wrap(property.Value));
        return OwnMap.Compact(new KeyTable(keys), values);
    }

    /// <summary>In a small object, following links from the first property is faster than hashing the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static JToken? Find(JObject map, KeyLookup key)
    {
        int slot = key.Slot;
        var token = slot < WalkedProperties ? map.First : null;
        for (; slot > 0 && token is not null; slot--)
            token = token.Next;
        return token is JProperty property && key.Is(property.Name) ? property.Value : FindByHash(map, key);
    }

    private static JToken? FindByHash(JObject map, KeyLookup key)
    {
        if (map.Property(key.Text) is not { } property)
            return null;
        // A key that stood late in a wide object mostly does again, and is not worth placing.
        if (key.Slot >= WalkedProperties && map.Count > WalkedProperties)
            return property.Value;
        int slot = 0;
        for (var before = property.Previous; before is not null && slot < WalkedProperties; before = before.Previous)
            slot++;
        if (slot != key.Slot)
            key.Remember(slot, property.Name);
        return property.Value;
    }

    private static bool HasComments(JArray array)
    {
        for (var token = array.Count <= SearchedForComments ? array.First : null; token is not null; token = token.Next)
        {
            if (token.Type == JTokenType.Comment)
                return true;
        }

        return false;
    }

    private static Dyn ParseRaw(string raw)
    {
        try
        {
            return Dyn.From(JsonElement.Parse(raw, new JsonDocumentOptions { MaxDepth = Limits.Depth }));
        }
        catch (JsonException)
        {
            throw new DynTypeException("A JRaw holds text that is not JSON.");
        }
    }

    // Exact types are tested because these classes are not sealed, which makes `is` walk the base types.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainValue(JToken token) =>
        token.GetType() == typeof(JValue) && token.Type is not (JTokenType.Raw or JTokenType.Comment);

    /// <summary>Whether it is an array that is not searched for comments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLongArray(JToken token) =>
        token.GetType() == typeof(JArray) && ((JArray)token).Count > SearchedForComments;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dyn Wrap(JToken token) =>
        token.GetType() == typeof(JObject) ? MapView(token)
        : IsPlainValue(token) ? Dyn.From(((JValue)token).Value)
        : IsLongArray(token) ? ListView(token)
        : WrapOther(token);

    private Dyn WrapOther(JToken token) =>
        token.Type switch
        {
            JTokenType.Object => MapView(token),
            JTokenType.Array => HasComments((JArray)token)
                ? Dyn.From(token.Where(item => item.Type != JTokenType.Comment).ToArray())
                : ListView(token),
            JTokenType.Property => Dyn.From(
                new Dictionary<string, JToken> { [((JProperty)token).Name] = ((JProperty)token).Value }
            ),
            JTokenType.Raw when ((JValue)token).Value is string raw => ParseRaw(raw),
            JTokenType.Comment => throw new DynTypeException(
                "A comment stands where a value should. Load the JToken with JToken.Parse, which drops comments."
            ),
            JTokenType.Constructor => throw new DynTypeException("A JConstructor is not JSON data."),
            _ => Dyn.From(((JValue)token).Value),
        };
}
