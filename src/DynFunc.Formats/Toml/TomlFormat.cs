using System.Text;

namespace DynFunc.Formats;

/// <summary>TOML 1.1. Dates and times are read as text, and are written back without quotes.</summary>
public sealed class TomlFormat : DynFormat
{
    private const int LargestText = 32 << 20;

    /// <summary>Leaves out the keys whose value is null. By default they are an error, as TOML has no null.</summary>
    public bool OmitNulls { get; init; }

    /// <inheritdoc/>
    protected override bool RequiresUtf8 => true;

    /// <inheritdoc/>
    protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context) =>
        TomlReader.Read(SourceOf(utf8, context), context).ToValue(context);

    /// <inheritdoc/>
    protected override void Write(Stream stream, Dyn value, WriteOptions options)
    {
        if (value.Kind != DynKind.Map)
            throw FormatContext.WriteError([], TomlWriter.NeedsMap);
        string text = new TomlWriter(new Trail([]), OmitNulls).Table("", value, needsHeader: false);
        stream.Write(Encoding.UTF8.GetBytes(text.TrimStart('\n')));
    }

    /// <inheritdoc/>
    protected override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options) =>
        throw FormatContext.WriteError([], TomlWriter.NeedsMap);

    /// <inheritdoc/>
    protected override IEnumerable<(IReadOnlyList<object> Path, FormatPlace Place)> Locate(
        ReadOnlySpan<byte> utf8,
        FormatContext context
    )
    {
        var source = SourceOf(utf8, context);
        var nodes = TomlReader.Read(source, context).AndBelow().OrderBy(node => node.KeyStart);
        return nodes.Select(node => (node.Path, source.PlaceOf(node.KeyStart)));
    }

    /// <inheritdoc/>
    protected override byte[] Edit(ReadOnlySpan<byte> utf8, IReadOnlyList<FormatEdit> edits, FormatContext context)
    {
        var source = SourceOf(utf8, context);
        return new TomlEditor(source, TomlReader.Read(source, context), context).Apply(edits);
    }

    /// <summary>The parser's tree takes many times the memory of its text.</summary>
    private static SourceText SourceOf(ReadOnlySpan<byte> utf8, FormatContext context) =>
        utf8.Length <= LargestText
            ? new(Encoding.UTF8.GetString(utf8))
            : throw context.LimitError(new(0, 1, 1), "A TOML document is larger than 32 MiB.");
}
