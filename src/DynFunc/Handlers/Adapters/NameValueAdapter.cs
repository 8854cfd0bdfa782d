using System.Collections.Specialized;

namespace DynFunc;

/// <summary>A query string or app settings collection, as a map. A name with several values holds a list.</summary>
internal sealed class NameValueAdapter() : TreeAdapter("namevaluecollection", typeof(NameValueCollection))
{
    public override Dyn Read(object value) => MapView(value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node)
    {
        var pairs = (NameValueCollection)node;
        for (int i = 0; i < pairs.Count; i++)
            yield return new(pairs.GetKey(i) ?? "", HeaderValues.Read(pairs.GetValues(i) ?? []));
    }
}
