using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc;

/// <summary>Builds the types that can hold any data: JSON trees, plain objects and XML.</summary>
internal static class ExportShapes
{
    public static Shape? For(Type type) => ExporterOf(type) is { } export ? new Export(type, export) : null;

    private static Func<Dyn, object?>? ExporterOf(Type type) =>
        type switch
        {
            _ when type == typeof(Dyn) => value => value,
            _ when type == typeof(object) => value => value.ToPlain(),
            _ when type == typeof(JsonElement) => value => Exports.ToJsonElement(value),
            _ when type == typeof(JsonDocument) => value => JsonDocument.Parse(value.ToJson(), Exports.DocumentOptions),
            _ when type.IsAssignableTo(typeof(JsonNode)) => value => value.ToJsonNode(),
            _ when type.IsAssignableTo(typeof(JToken)) => value => value.ToJToken(),
            _ when Handlers.Current.For(type) is XmlAdapter => value => ToXml(value, type),
            _ => null,
        };

    private static object? ToXml(Dyn value, Type type)
    {
        try
        {
            using var reader = value.ToJToken().CreateReader();
            var document = type.IsAssignableTo(typeof(XObject)) ? typeof(XDocument) : typeof(XmlDocument);
            return new Newtonsoft.Json.Converters.XmlNodeConverter().ReadJson(
                Started(reader),
                document,
                null,
                Newtonsoft.Json.JsonSerializer.Create()
            ) switch
            {
                XDocument xml when type == typeof(XElement) => new XElement(xml.Root!),
                XmlDocument xml when type == typeof(XmlElement) => xml.DocumentElement,
                var xml => xml,
            };
        }
        catch (Exception e)
            when (e is Newtonsoft.Json.JsonException or XmlException or ArgumentException or InvalidOperationException)
        {
            throw Errors.Mismatch(
                $"a map of one element ({Errors.TypeName(type)})",
                $"{Errors.Describe(value)} that is not one"
            );
        }

        static JsonReader Started(JsonReader reader)
        {
            reader.Read();
            return reader;
        }
    }

    private sealed class Export(Type type, Func<Dyn, object?> export) : Shape
    {
        public override object? Create(Dyn value, Binder binder)
        {
            object? result = export(value);
            return type.IsInstanceOfType(result) ? result : throw Errors.WrongKind(Errors.TypeName(type), value);
        }
    }
}
