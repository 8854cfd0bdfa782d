using System.Dynamic;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc.TestSupport;

/// <summary>One way to hold a JSON document. All but the first are built without the library.</summary>
public sealed class Representation(string name, Func<string, object> build)
{
    public static readonly Representation[] All =
    [
        new("parsed", json => Dyn.Parse(json)),
        new("JToken", Token),
        new("JsonNode", Node),
        new("JsonElement", json => JsonElement.Parse(json, Json.Lenient)),
        new("Dictionary", json => Plain(JsonElement.Parse(json, Json.Lenient), () => new Dictionary<string, object>())),
        new("ExpandoObject", json => Plain(JsonElement.Parse(json, Json.Lenient), () => new ExpandoObject())),
        new("mixture", Mixture),
    ];

    public static Representation Named(string name) => All.Single(each => each.ToString() == name);

    public Dyn Of(string json) => Dyn.From(build(json));

    /// <summary>As <see cref="Of"/>, for JSON written with ' for ".</summary>
    public Dyn this[string json] => Of(Json.Q(json));

    public override string ToString() => name;

    private static JToken Token(string json) =>
        JToken.Load(
            new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = null }
        );

    // Through a JToken where a key may stand twice, which a JsonObject cannot hold.
    private static JsonNode Node(string json) =>
        JsonNode.Parse(
            HasDuplicates(JsonElement.Parse(json, Json.Lenient)) ? Token(json).ToString() : json,
            null,
            Json.Lenient
        );

    private static bool HasDuplicates(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element.EnumerateObject().CountBy(p => p.Name).Any(key => key.Value > 1)
                || element.EnumerateObject().Any(p => HasDuplicates(p.Value)),
            JsonValueKind.Array => element.EnumerateArray().Any(HasDuplicates),
            _ => false,
        };

    private static object Mixture(string json)
    {
        int turn = 0;
        return Plain(
            JsonElement.Parse(json, Json.Lenient),
            () => new Dictionary<string, object>(),
            child => All[1 + (turn++ % 6)].Build(child.GetRawText())
        );
    }

    private static object Plain(
        JsonElement element,
        Func<IDictionary<string, object>> newMap,
        Func<JsonElement, object> child = null
    )
    {
        child ??= inner => Plain(inner, newMap);
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var map = newMap();
                foreach (var property in element.EnumerateObject())
                    map[property.Name] = child(property.Value);
                return map;
            case JsonValueKind.Array:
                return element.EnumerateArray().Select(child).ToList();
            case JsonValueKind.Number:
                return element.TryGetInt64(out long whole)
                    ? (object)whole
                    : double.Parse(element.GetRawText(), CultureInfo.InvariantCulture);
            default:
                return element.ValueKind switch
                {
                    JsonValueKind.String => element.GetString(),
                    JsonValueKind.Null => null,
                    _ => element.GetBoolean(),
                };
        }
    }

    private object Build(string json) => build(json);
}

/// <summary>A fixture that runs once for each representation.</summary>
[TestFixtureSource(typeof(Representation), nameof(Representation.All))]
public abstract class OnEveryTree(Representation tree)
{
    protected Representation Tree { get; } = tree;
}
