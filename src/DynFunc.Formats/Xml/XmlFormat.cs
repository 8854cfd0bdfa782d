using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace DynFunc.Formats;

/// <summary>
/// XML, for reading only, as Newtonsoft maps it: <c>@name</c> for an attribute, <c>#text</c> for text beside others,
/// and a list for a repeated element. All leaves are text. Comments and a DOCTYPE are passed over; nothing is fetched.
/// </summary>
public sealed partial class XmlFormat : DynFormat
{
    private const int LongestDeclaration = 256;

    /// <summary>
    /// Names of elements, with any prefix as written, that give a list even where they stand just once.
    /// </summary>
    public IReadOnlyList<string>? Lists { get; init; }

    /// <inheritdoc/>
    protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context)
    {
        var source = new SourceText(Encoding.UTF8.GetString(utf8));
        try
        {
            CheckDepth(source, context);
            using var reader = ReaderOf(source);
            var value = Dyn.From(XDocument.Load(reader)).Snapshot();
            return Lists is [_, ..] ? WithLists(value, context) : value;
        }
        catch (XmlException e)
        {
            throw XmlErrors.Explain(e, source, context);
        }
        catch (FormatException)
        {
            throw context.SyntaxError(
                source.PlaceOf(0),
                "true or false in each Array attribute of Newtonsoft's",
                "other text"
            );
        }
    }

    /// <inheritdoc/>
    protected override void Write(Stream stream, Dyn value, WriteOptions options) =>
        throw FormatContext.WriteError([], "XML is read, but not written. Choose JSON, YAML, TOML or CSV.");

    /// <inheritdoc/>
    protected override Encoding? DeclaredEncoding(ReadOnlySpan<byte> bytes)
    {
        string start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, LongestDeclaration)]);
        string name = Declaration().Match(start).Groups["name"].Value;

        // A declaration that can be read as ASCII is in no wider encoding, whatever it says.
        if (name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
            return null;
        try
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            return encoding is UnicodeEncoding or UTF32Encoding ? null : encoding;
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            // The text is then read as UTF-8, and the first byte that is not gets the hint to name a code page.
            return null;
        }
    }

    private Dyn WithLists(Dyn value, FormatContext context)
    {
        if (value.Kind == DynKind.List)
            return FormatContext.List([.. value.Items.Select(item => WithLists(item, context))]);
        if (value.Kind != DynKind.Map)
            return value;
        var entries = value.Entries;
        var members = entries.Select(entry =>
            entry.Value.Kind != DynKind.List && Lists!.Contains(entry.Key)
                ? FormatContext.List([entry.Value])
                : entry.Value
        );
        return context.Map(
            [.. entries.Select(entry => entry.Key)],
            [.. members.Select(member => WithLists(member, context))]
        );
    }

    private static XmlReader ReaderOf(SourceText source) =>
        XmlReader.Create(
            new StringReader(source.Text),
            new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreComments = true,
                IgnoreWhitespace = true,
            }
        );

    /// <summary>In a pass of its own, since building a deep tree takes quadratic time.</summary>
    private static void CheckDepth(SourceText source, FormatContext context)
    {
        using var reader = ReaderOf(source);
        var at = (IXmlLineInfo)reader;
        for (int deepest = 0; reader.Read(); )
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth > deepest)
                context.CheckDepth(deepest = reader.Depth, source.PlaceOf(at.LineNumber, at.LinePosition));
        }
    }

    [GeneratedRegex("""\A<\?xml\s[^>]*\sencoding\s*=\s*["'](?<name>[A-Za-z][A-Za-z0-9._-]*)""")]
    private static partial Regex Declaration();
}
