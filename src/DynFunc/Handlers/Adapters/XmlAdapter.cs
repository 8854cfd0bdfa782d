using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;

namespace DynFunc;

/// <summary>The nodes of both XML trees, as Newtonsoft maps them, without comments. The view is of a copy.</summary>
internal sealed class XmlAdapter() : TreeAdapter("xml", typeof(object))
{
    private readonly TypeCache<ObjectAdapter> _members = new(type => new ObjectAdapter(new ObjectModel(type)));

    public override Dyn Read(object value)
    {
        using var writer = new TreeWriter();
        new XmlNodeConverter().WriteJson(writer, value, JsonSerializer.Create());
        var tree = (JObject)writer.Token!;

        // Newtonsoft makes a list of several comments in one element, which is left empty.
        foreach (
            var comments in tree.Descendants()
                .OfType<JProperty>()
                .Where(property => property.Name == "#comment")
                .ToList()
        )
            comments.Remove();
        return MapView(new Node(value, Dyn.From(tree)));
    }

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => ((Node)node).Data.Entries;

    /// <summary>A key that the data lacks may name a property of the node, such as Value.</summary>
    public override Dyn Get(object node, string key)
    {
        var (source, data) = (Node)node;
        return data[key] is { Exists: true } child ? child : _members[source.GetType()].Get(source, key);
    }

    // By name, so that a program without XML does not load it.
    internal override Handler? Serve(Type type) =>
        Types.Is(type, "System.Xml.Linq.XObject") || Types.Is(type, "System.Xml.XmlNode") ? this : null;

    private sealed record Node(object Source, Dyn Data);

    private sealed class TreeWriter : JTokenWriter
    {
        /// <summary>Newtonsoft's converter recurses without a limit of its own.</summary>
        public override void WriteStartObject()
        {
            Limits.CheckDepth(Top);
            base.WriteStartObject();
        }

        public override void WriteComment(string? text) { }
    }
}
