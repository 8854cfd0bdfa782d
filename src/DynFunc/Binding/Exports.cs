using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A fresh Newtonsoft tree. A number that no CLR type holds exactly becomes a <see cref="JRaw"/>.
    /// </summary>
    public JToken ToJToken() => Exports.Build<JToken, Exports.JTokens>(this);

    /// <summary>A fresh System.Text.Json tree; null for null and Missing.</summary>
    public JsonNode? ToJsonNode() => JsonNode.Parse(ToJson(), null, Exports.DocumentOptions);

    /// <summary>
    /// A fresh tree of <c>Dictionary&lt;string, object?&gt;</c>, <c>List&lt;object?&gt;</c> and primitives.
    /// </summary>
    public object? ToPlain() => Exports.Build<object?, Exports.Plain>(this);
}

/// <summary>Copies a value into another kind of tree.</summary>
internal static class Exports
{
    public interface ITree<TNode>
    {
        static abstract TNode Leaf(Dyn value);

        static abstract TNode Container(bool isMap, int count);

        static abstract void Add(TNode container, string? key, TNode child);
    }

    public static JsonDocumentOptions DocumentOptions => new() { MaxDepth = Limits.Depth };

    public static JsonElement ToJsonElement(Dyn value) => JsonElement.Parse(value.ToJson(), DocumentOptions);

    public static TNode Build<TNode, TTree>(Dyn value)
        where TTree : struct, ITree<TNode> => Cycles.Watch(value, root => Build<TNode, TTree>(root, 0));

    private static TNode Build<TNode, TTree>(Dyn value, int depth)
        where TTree : struct, ITree<TNode>
    {
        if (!value.IsContainer)
            return TTree.Leaf(value);
        Limits.CheckDepth(depth);
        var children = new Children(value);
        var container = TTree.Container(children.Table is not null, children.Count);
        int i = 0;
        try
        {
            for (; i < children.Count; i++)
                TTree.Add(container, children.Table?.Keys[i], Build<TNode, TTree>(children.Values[i], depth + 1));
        }
        catch (DynException e) when (e.Under(children.SlotAt(i)))
        {
            throw;
        }

        return container;
    }

    /// <summary>The first of long, decimal, double and BigInteger that holds the number exactly, or null.</summary>
    private static object? ExactClrNumber(Dyn number)
    {
        if (number.IsInteger)
            return number.Mantissa;
        if (number.Form == Form.Double)
            return number.DoubleBits;
        bool isWhole = number.Form == Form.Literal && !number.Literal.AsSpan().ContainsAny(".eE");
        if (isWhole && Numbers.TryGetWhole(number, out var whole))
            return whole.GetBitLength() < 64 ? (object)(long)whole : whole;
        if (Numbers.TryGetExactDecimal(number, out decimal exact))
            return exact;
        return Numbers.ToDouble(number) is var near && Dyn.OfDouble(near) == number ? near : null;
    }

    public readonly struct Plain : ITree<object?>
    {
        public static object? Leaf(Dyn value) =>
            value.Kind switch
            {
                DynKind.String when value.Original is byte[] => Convert.FromBase64String(value.Text),
                DynKind.String => value.Handled is { Inner: null } handled ? handled.Original : value.Text,
                DynKind.Number => ExactClrNumber(value) ?? Conversions.ToFloat<double>(value),
                DynKind.Boolean => value.IsTrue,
                _ => null,
            };

        public static object? Container(bool isMap, int count) =>
            isMap ? new Dictionary<string, object?>(count) : new List<object?>(count);

        public static void Add(object? container, string? key, object? child)
        {
            if (key is null)
                ((List<object?>)container!).Add(child);
            else
                ((Dictionary<string, object?>)container!).Add(key, child);
        }
    }

    public readonly struct JTokens : ITree<JToken>
    {
        public static JToken Leaf(Dyn value) =>
            value.Kind switch
            {
                DynKind.String => new JValue(value.Text),
                DynKind.Number when value.IsInteger => new JValue(value.Mantissa),
                DynKind.Number => ExactClrNumber(value) is { } number ? new JValue(number) : new JRaw(value.Literal),
                DynKind.Boolean => new JValue(value.IsTrue),
                _ => JValue.CreateNull(),
            };

        public static JToken Container(bool isMap, int count) => isMap ? new JObject() : new JArray();

        public static void Add(JToken container, string? key, JToken child)
        {
            if (key is null)
                ((JArray)container).Add(child);
            else
                ((JObject)container).Add(key, child);
        }
    }
}
