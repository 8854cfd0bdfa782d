using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace DynFunc;

[JsonConverter(typeof(DynJsonConverter))]
public readonly partial struct Dyn;

/// <summary>
/// Makes a <see cref="Dyn"/> plain JSON under System.Text.Json. It needs no set-up, and is public for the source
/// generator's sake.
/// </summary>
public sealed class DynJsonConverter : JsonConverter<Dyn>
{
    private static readonly ReadOptions s_strict = new() { RejectDuplicateKeys = true };

    /// <summary>
    /// Reads the value at the reader. Bad input is a <see cref="JsonException"/>, as for any other type.
    /// </summary>
    public override Dyn Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            var readOptions = options is { AllowDuplicateProperties: false } ? s_strict : null;
            return Dyn.Parse(JsonMarshal.GetRawUtf8Value(document.RootElement), readOptions);
        }
        catch (DynException e)
        {
            throw new JsonException($"Within a value read as a Dyn: {e.Message}", e);
        }
    }

    /// <summary>Writes the value with the writer's own indentation and escaping. Missing is written as null.</summary>
    public override void Write(Utf8JsonWriter writer, Dyn value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Exports.ToJsonElement(value).WriteTo(writer);
    }
}
