using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Newtonsoft.Json;

namespace DynFunc;

/// <summary>The ways in which a type says itself how it is written as text and read back.</summary>
internal sealed class TextForm
{
    private const BindingFlags Static = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    private static readonly TypeCache<TextForm?> s_all = new(type =>
        WaysOf(type).OfType<Way>().ToArray() is [_, ..] ways ? new(type, ways) : null
    );

    // A ToString or a converter may itself use this library on the value.
    [ThreadStatic]
    private static TextForm? s_writing;

    private readonly Type _type;
    private readonly Way[] _ways;
    private readonly bool _hasOwnEquality;

    private TextForm(Type type, Way[] ways)
    {
        (_type, _ways) = (type, ways);
        _hasOwnEquality = HasOwnEquality(type);
    }

    /// <summary>Null for a type that has none.</summary>
    public static TextForm? Of(Type type) => s_all[type];

    /// <summary>Whether it is one of the framework's types that are text, though they do not say so.</summary>
    public static bool IsKnown(Type type) => Known(type) is not null;

    /// <summary>The first text, or number, that reads back as this very value; Missing if there is none.</summary>
    public Dyn Write(object value)
    {
        var outer = s_writing;
        if (outer == this)
            return Dyn.Missing;
        s_writing = this;
        try
        {
            return _ways.Select(way => Faithful(way, value)).FirstOrDefault(written => written.Exists);
        }
        finally
        {
            s_writing = outer;
        }
    }

    /// <summary>Null where every way refuses the value.</summary>
    public object? Read(Dyn scalar) =>
        _ways.Select(way => Quietly(() => way.Read(scalar))).FirstOrDefault(_type.IsInstanceOfType);

    /// <summary>A refusal is dropped whole, since its message may quote the value.</summary>
    private static T? Quietly<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return default;
        }
    }

    private static bool HasOwnEquality(Type type) =>
        type.GetMethod(nameof(Equals), [typeof(object)]) is { } method && method.DeclaringType != typeof(object);

    private static IEnumerable<Way?> WaysOf(Type type) =>
        [
            Known(type),
            ByParse(type),
            ByTypeConverter(type),
            ByStjConverter(type),
            ByNewtonsoftConverter(type),
            ByConstructor(type),
        ];

    private static Way? Known(Type type)
    {
        if (type == typeof(StringBuilder))
            return OfText(Invariant, text => new StringBuilder(text)) with { NeedsNoCheck = true };
        if (type.FullName == "System.BinaryData" && ByStjConverter(type) is { } base64)
            return base64 with { NeedsNoCheck = true };
        if (type == typeof(TimeZoneInfo))
            return OfText(zone => ((TimeZoneInfo)zone).Id, TimeZoneInfo.FindSystemTimeZoneById);
        return type.IsAssignableTo(typeof(Encoding))
            ? OfText(encoding => ((Encoding)encoding).WebName, Encoding.GetEncoding)
            : null;
    }

    private static Way? ByParse(Type type)
    {
        var explicitParse =
            type.IsInterface || Native.IsActive
                ? null
                : type.GetInterfaces()
                    .Where(face => Types.NameOf(face) == typeof(IParsable<>).FullName)
                    .SelectMany(face => type.GetInterfaceMap(face).TargetMethods)
                    .FirstOrDefault(method => method.GetParameters().Length == 2);
        var parse = explicitParse
            ?? type.GetMethod("Parse", Static, [typeof(string), typeof(IFormatProvider)])
            ?? type.GetMethod("Parse", Static, [typeof(string)]);
        if (parse is null || !parse.ReturnType.IsAssignableFrom(type) || parse.ReturnType == typeof(object))
            return null;
        return OfText(Invariant, text =>
            parse.Invoke(null, parse.GetParameters().Length == 1 ? [text] : [text, CultureInfo.InvariantCulture])
        );
    }

    private static Way? ByTypeConverter(Type type)
    {
        // Asking about a collectible type that names no converter would keep its assembly loaded for nothing.
        if (type.IsCollectible && !type.IsDefined(typeof(TypeConverterAttribute), inherit: true))
            return null;
        var converter = TypeDescriptor.GetConverter(type);
        bool readsText = converter is not ReferenceConverter && converter.CanConvertFrom(typeof(string));
        return readsText ? OfText(converter.ConvertToInvariantString, converter.ConvertFromInvariantString) : null;
    }

    private static Way? ByStjConverter(Type type) =>
        type.IsDefined(typeof(System.Text.Json.Serialization.JsonConverterAttribute), inherit: false)
            ? OfJson(
                value => System.Text.Json.JsonSerializer.Serialize(value, type),
                json => System.Text.Json.JsonSerializer.Deserialize(json, type)
            )
            : null;

    private static Way? ByNewtonsoftConverter(Type type)
    {
        if (!type.IsDefined(typeof(JsonConverterAttribute), inherit: true))
            return null;
        var settings = new JsonSerializerSettings { DateParseHandling = DateParseHandling.None };
        return OfJson(
            value => JsonConvert.SerializeObject(value, settings),
            json => JsonConvert.DeserializeObject(json, type, settings)
        );
    }

    /// <summary>
    /// Only for a value with private state, such as a mail address, whose equality can confirm it. Any record of one
    /// string has such a constructor too, and so has a builder.
    /// </summary>
    private static Way? ByConstructor(Type type)
    {
        if (!HasOwnEquality(type) || type.IsAbstract || type.GetConstructor([typeof(string)]) is not { } constructor)
            return null;
        var model = new ObjectModel(type);
        bool isMadeOfMembers = type.GetMethod("<Clone>$") is not null || model.Hidden.Length == 0 || model.HasSetters;
        return isMadeOfMembers ? null : OfText(Invariant, text => constructor.Invoke([text]));
    }

    private static string? Invariant(object value) =>
        value is IFormattable formattable ? formattable.ToString(null, CultureInfo.InvariantCulture) : value.ToString();

    private static Way OfText(Func<object, string?> write, Func<string, object?> read) =>
        new(value => write(value), scalar => scalar.Kind == DynKind.String ? read(scalar.Text) : null);

    private static Way OfJson(Func<object, string> write, Func<string, object?> read) =>
        new(
            value => JsonElementAdapter.Leaf(JsonElement.Parse(write(value))),
            scalar => read(scalar.Kind == DynKind.String ? PathText.Quote(scalar.Text) : Scalars.ToText(scalar))
        );

    private Dyn Faithful(Way way, object value)
    {
        var written = Quietly(() => way.Write(value));
        if (way.NeedsNoCheck)
            return written;

        // A type that prints itself as a JSON object is better read as one.
        if (
            written.IsNullOrMissing
            || (written.Kind == DynKind.String && written.Text.StartsWith("{\"", StringComparison.Ordinal))
        )
            return Dyn.Missing;
        return Read(written) is { } back && Quietly(() => AreSame(value, back, way)) ? written : Dyn.Missing;
    }

    /// <summary>
    /// Without an equality of its own, a copy must print alike and have the same scalars in its fields.
    /// </summary>
    private bool AreSame(object value, object back, Way way)
    {
        if (_hasOwnEquality && value.Equals(back))
            return true;
        if (_hasOwnEquality && _type.GetMethod(nameof(Equals), [typeof(object)])!.DeclaringType != typeof(ValueType))
            return false;
        var scalars = Fields.Of(_type).Where(field => field.FieldType.IsValueType || field.FieldType == typeof(string));
        return way.Write(value) == way.Write(back)
            && scalars.All(field => Equals(field.GetValue(value), field.GetValue(back)));
    }

    private sealed record Way(Func<object, Dyn> Write, Func<Dyn, object?> Read, bool NeedsNoCheck = false);
}
