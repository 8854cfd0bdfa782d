using Newtonsoft.Json;

namespace DynFunc;

[JsonConverter(typeof(NewtonsoftConverter))]
public readonly partial struct Dyn;

/// <summary>Makes a <see cref="Dyn"/> plain JSON under Newtonsoft.Json.</summary>
internal sealed class NewtonsoftConverter : JsonConverter
{
    public override bool CanConvert(Type objectType) => objectType == typeof(Dyn) || objectType == typeof(Dyn?);

    public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer) =>
        Write(writer, Dyn.From(value), 0);

    public override object? ReadJson(
        JsonReader reader,
        Type objectType,
        object? existingValue,
        JsonSerializer serializer
    )
    {
        var (dates, floats) = (reader.DateParseHandling, reader.FloatParseHandling);
        (reader.DateParseHandling, reader.FloatParseHandling) = (DateParseHandling.None, FloatParseHandling.Double);
        try
        {
            if (reader.TokenType == JsonToken.Comment)
                Advance(reader);
            return Read(reader, 0);
        }
        catch (DynSyntaxException e)
        {
            throw new JsonSerializationException($"{e.Message} Path '{reader.Path}'.", e);
        }
        finally
        {
            (reader.DateParseHandling, reader.FloatParseHandling) = (dates, floats);
        }
    }

    private static void Write(JsonWriter writer, Dyn value, int depth)
    {
        if (!value.IsContainer)
        {
            if (value.Kind == DynKind.Number && Numbers.IsFinite(value) && writer is JsonTextWriter)
                writer.WriteRawValue(NumberText.ToText(value));
            else
                value.ToJToken().WriteTo(writer);
            return;
        }

        Limits.CheckDepth(depth);
        var children = new Children(value);
        writer.WriteToken(children.Table is null ? JsonToken.StartArray : JsonToken.StartObject);
        for (int i = 0; i < children.Count; i++)
        {
            if (children.Table is not null)
                writer.WritePropertyName(children.Table.Keys[i]);
            Write(writer, children.Values[i], depth + 1);
        }

        writer.WriteEnd();
    }

    private static Dyn Read(JsonReader reader, int depth) =>
        reader.TokenType switch
        {
            JsonToken.StartArray => ReadList(reader, depth),
            JsonToken.StartObject => ReadMap(reader, depth),
            JsonToken.StartConstructor => throw Errors.Mismatch("JSON", "a JavaScript constructor"),
            JsonToken.Raw => Dyn.Parse(reader.Value as string ?? "null"),
            _ => NewtonsoftSpelling.ValueAt(reader),
        };

    private static Dyn ReadList(JsonReader reader, int depth)
    {
        Limits.CheckDepth(depth);
        var items = new List<Dyn>();
        while (Advance(reader) != JsonToken.EndArray)
            items.Add(Read(reader, depth + 1));
        return Dyn.OfList([.. items]);
    }

    private static Dyn ReadMap(JsonReader reader, int depth)
    {
        Limits.CheckDepth(depth);
        var map = new MapBuilder();
        while (Advance(reader) != JsonToken.EndObject)
        {
            string key = (string)reader.Value!;
            Advance(reader);
            map[key] = Read(reader, depth + 1);
        }

        return map.Build();
    }

    private static JsonToken Advance(JsonReader reader)
    {
        while (reader.Read())
        {
            if (reader.TokenType != JsonToken.Comment)
                return reader.TokenType;
        }

        throw new JsonSerializationException($"Unexpected end when reading a Dyn. Path '{reader.Path}'.");
    }
}
