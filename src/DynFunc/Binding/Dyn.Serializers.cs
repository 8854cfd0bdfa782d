using System.Text.Json;
using Newtonsoft.Json;
using NewtonsoftSerializer = Newtonsoft.Json.JsonSerializer;
using StjSerializer = System.Text.Json.JsonSerializer;

namespace DynFunc;

// Conversion by the user's own serializer, with its converters and naming policies.
public readonly partial struct Dyn
{
    /// <summary>What System.Text.Json writes for a value under these options. Unlike a view, it is a copy.</summary>
    public static Dyn Serialize<T>(T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Parse(BySerializer<T, byte[]>("write", () => StjSerializer.SerializeToUtf8Bytes(value, options)));
    }

    /// <summary>What this Newtonsoft serializer writes for a value. Unlike a view, it is a copy.</summary>
    public static Dyn Serialize<T>(T value, NewtonsoftSerializer serializer)
    {
        ArgumentNullException.ThrowIfNull(serializer);
        return Parse(BySerializer<T, string>("write", Write));

        string Write()
        {
            using var text = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
            serializer.Serialize(text, value, typeof(T));
            return text.ToString();
        }
    }

    /// <summary>What System.Text.Json makes of this value's JSON under these options.</summary>
    public T? Deserialize<T>(JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        string json = ToJson();
        return BySerializer<T, T?>("read", () => StjSerializer.Deserialize<T>(json, options));
    }

    /// <summary>What this Newtonsoft serializer makes of this value's JSON.</summary>
    public T? Deserialize<T>(NewtonsoftSerializer serializer)
    {
        ArgumentNullException.ThrowIfNull(serializer);
        using var reader = new JsonTextReader(new StringReader(ToJson()));
        return BySerializer<T, T?>("read", () => serializer.Deserialize<T>(reader));
    }

    /// <summary>
    /// A serializer's message may quote the data, so only the type of its exception and its path are kept.
    /// </summary>
    private static TResult BySerializer<T, TResult>(string verb, Func<TResult> convert)
    {
        try
        {
            return convert();
        }
        catch (Exception e) when (e is not (DynException or OutOfMemoryException))
        {
            string? path = e switch
            {
                System.Text.Json.JsonException fault => fault.Path?.TrimStart('$').TrimStart('.'),
                JsonSerializationException fault => fault.Path,
                JsonReaderException fault => fault.Path,
                _ => null,
            };
            throw new DynTypeException(
                $"The serializer cannot {verb} {Errors.TypeName(typeof(T))}: it threw {e.GetType().Name}."
            ).At(path ?? "");
        }
    }
}
