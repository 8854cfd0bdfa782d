using System.Globalization;
using System.Net;
using System.Numerics;

namespace DynFunc;

/// <summary>The entries that the registry starts with. A later one wins, so the most general come first.</summary>
internal static class BuiltInHandlers
{
    public static void Register()
    {
        Handlers.PutTree(new ObjectAdapters());
        Handlers.PutTree(new SequenceAdapters());
        Handlers.PutTree(new DictionaryAdapters());
        Handlers.PutTree(new KeyedAdapters());
        Handlers.PutTree(new WrapperAdapters());
        Handlers.PutTree(new ForeignTreeAdapters());
        Handlers.PutTree(new XmlAdapter());
        Handlers.PutTree(new NameValueAdapter());
        Handlers.PutTree(new DataReaderAdapter());
        Handlers.PutTree(new DataSetAdapter());
        Handlers.PutTree(new DataTableAdapter());
        Handlers.PutTree(new DataRowAdapter());
        Handlers.PutTree(new JsonElementAdapter());
        Handlers.PutTree(new JsonNodeAdapter());
        Handlers.PutTree(new JTokenAdapter());
        Handlers.PutTree(new HolderAdapter());
        Handlers.PutTree(new RefusedTypes());
        RegisterNumbers();
        RegisterText();
        RegisterTimes();
        Handlers.Add(new EnumHandlers());
        Handlers.Put<bool>("bool", value => value, Conversions.ToBoolean);
        Handlers.Put("dbnull", _ => Dyn.Null, value => throw Errors.WrongKind("null", value), DBNull.Value);
    }

    /// <summary>
    /// The commonest conversions are lambdas, which the JIT can inline where it cannot a method group.
    /// </summary>
    private static void RegisterNumbers()
    {
        Handlers.Put<sbyte>("sbyte", value => (int)value, Conversions.ToInteger<sbyte>);
        Handlers.Put<byte>("byte", value => value, Conversions.ToInteger<byte>);
        Handlers.Put<short>("short", value => (int)value, Conversions.ToInteger<short>);
        Handlers.Put<ushort>("ushort", value => value, Conversions.ToInteger<ushort>);
        Handlers.Put<int>("int", value => value, value => Conversions.ToInteger<int>(value));
        Handlers.Put<uint>("uint", value => value, Conversions.ToInteger<uint>);
        Handlers.Put<long>("long", value => value, value => Conversions.ToInteger<long>(value));
        Handlers.Put<ulong>("ulong", value => value, Conversions.ToInteger<ulong>);
        Handlers.Put<nint>("nint", value => (long)value, Conversions.ToInteger<nint>);
        Handlers.Put<nuint>("nuint", value => (ulong)value, Conversions.ToInteger<nuint>);
        Handlers.Put<Int128>("int128", NumberText.Reparse, Conversions.ToInteger<Int128>);
        Handlers.Put<UInt128>("uint128", NumberText.Reparse, Conversions.ToInteger<UInt128>);
        Handlers.Put<BigInteger>("biginteger", Numbers.OfBigInteger, Conversions.ToInteger<BigInteger>);
        Handlers.Put<Half>("half", Numbers.Widen, Conversions.ToFloat<Half>);
        Handlers.Put<float>("float", value => value, Conversions.ToFloat<float>);
        Handlers.Put<double>("double", value => value, value => Conversions.ToFloat<double>(value));
        Handlers.Put<decimal>("decimal", value => value, Conversions.ToDecimal);
        Handlers.Put<Complex>(
            "complex",
            value => new { real = value.Real, imaginary = value.Imaginary },
            Conversions.ToComplex
        );
    }

    private static void RegisterText()
    {
        Handlers.Put<string>("string", Dyn.OfText, Scalars.ToText, "");
        Handlers.Put<char>(
            "char",
            value => value,
            Conversions.Parsed("one character", (string text, out char value) => char.TryParse(text, out value))
        );
        Handlers.Put<Guid>("guid", value => value.ToString(), Conversions.Parsed<Guid>("a GUID", Guid.TryParse));
        Handlers.Put<Version>(
            "version",
            value => value.ToString(),
            Conversions.Parsed<Version>("a version such as 1.2.3", Version.TryParse)
        );
        Handlers.Put<Uri>(
            "uri",
            value => value.OriginalString,
            Conversions.Parsed("a URI", (string text, out Uri? value) =>
                Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out value)
            )
        );
        Handlers.Put<IPAddress>(
            "ipaddress",
            value => value.ToString(),
            Conversions.Parsed<IPAddress>("an IP address", IPAddress.TryParse)
        );
        Handlers.Put<byte[]>("bytes", value => Convert.ToBase64String(value), Conversions.ToBytes, []);
    }

    private static void RegisterTimes()
    {
        var invariant = CultureInfo.InvariantCulture;
        Handlers.Put<DateTime>(
            "datetime",
            value => value.ToString(IsoTimes.Full, invariant),
            Conversions.Parsed<DateTime>(IsoTimes.DateExpected, IsoTimes.TryParse)
        );
        Handlers.Put<DateTimeOffset>(
            "datetimeoffset",
            value => value.ToString(IsoTimes.Full, invariant),
            Conversions.Parsed<DateTimeOffset>(IsoTimes.DateExpected, IsoTimes.TryParse)
        );
        Handlers.Put<DateOnly>(
            "dateonly",
            value => value.ToString("O", invariant),
            Conversions.Parsed<DateOnly>("a date such as 2024-03-05", IsoTimes.TryParse)
        );
        Handlers.Put<TimeOnly>(
            "timeonly",
            value => value.ToString(IsoTimes.Time, invariant),
            Conversions.Parsed<TimeOnly>("a time such as 14:30:00", IsoTimes.TryParse)
        );
        Handlers.Put<TimeSpan>(
            "timespan",
            value => value.ToString("c", invariant),
            Conversions.Parsed<TimeSpan>("a duration such as 1.02:30:00 or PT30S", IsoTimes.TryParse)
        );
    }
}
