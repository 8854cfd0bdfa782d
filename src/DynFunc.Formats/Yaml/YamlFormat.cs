using System.Runtime.CompilerServices;
using System.Text;

namespace DynFunc.Formats;

/// <summary>
/// YAML 1.2 with the core schema and merge keys. Several documents load as a list and stream as rows. A local tag
/// becomes a map of one key, such as <c>{"!Ref":"Vpc"}</c>, and is written back as a tag.
/// </summary>
public sealed class YamlFormat : DynFormat
{
    /// <summary>Loads a list of the documents even where there is just one, or none.</summary>
    public bool AlwaysList { get; init; }

    /// <summary>The spaces for each level in what is written, from 2 to 8. An edit follows its file.</summary>
    public int Indent
    {
        get;
        init => field = value is >= 2 and <= 8 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 2;

    /// <inheritdoc/>
    protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context) =>
        RootOf(SourceOf(utf8), context).Value;

    /// <inheritdoc/>
    protected override IEnumerable<Dyn> ReadRows(Stream stream, FormatContext context)
    {
        using var lines = new StreamReader(context.Decode(stream));
        for (var rows = new YamlRows(context); !rows.Ended; )
        {
            foreach (var row in rows.Feed(lines.ReadLine()))
                yield return row;
        }
    }

    /// <inheritdoc/>
    protected override async IAsyncEnumerable<Dyn> ReadRowsAsync(
        Stream stream,
        FormatContext context,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        using var lines = new StreamReader(context.Decode(stream));
        for (var rows = new YamlRows(context); !rows.Ended; )
        {
            foreach (var row in rows.Feed(await lines.ReadLineAsync(cancellationToken).ConfigureAwait(false)))
                yield return row;
        }
    }

    /// <inheritdoc/>
    protected override void Write(Stream stream, Dyn value, WriteOptions options)
    {
        using var output = new StreamWriter(stream, leaveOpen: true);
        output.Write(new YamlWriter(new Trail([]), Indent).Document(value));
    }

    /// <inheritdoc/>
    protected override long WriteRows(Stream stream, IEnumerable<Dyn> rows, WriteOptions options)
    {
        if (options.RowFormat == RowFormat.Array)
            return base.WriteRows(stream, rows, options);
        using var output = new StreamWriter(stream, bufferSize: 1 << 14, leaveOpen: true);
        long count = 0;
        foreach (var row in rows)
        {
            string document = new YamlWriter(new Trail([(int)count]), Indent).Document(row);
            output.Write(count++ == 0 ? document : "---\n" + document);
        }

        return count;
    }

    /// <inheritdoc/>
    protected override IEnumerable<(IReadOnlyList<object> Path, FormatPlace Place)> Locate(
        ReadOnlySpan<byte> utf8,
        FormatContext context
    )
    {
        var root = RootOf(SourceOf(utf8), context);
        return PlacesIn(root, [], root.Place);
    }

    /// <inheritdoc/>
    protected override byte[] Edit(ReadOnlySpan<byte> utf8, IReadOnlyList<FormatEdit> edits, FormatContext context)
    {
        var source = SourceOf(utf8);
        return new YamlEditor(source, RootOf(source, context), context, Indent).Apply(edits);
    }

    private static SourceText SourceOf(ReadOnlySpan<byte> utf8) => new(Encoding.UTF8.GetString(utf8));

    private static IEnumerable<(IReadOnlyList<object>, FormatPlace)> PlacesIn(
        YamlNode node,
        object[] path,
        FormatPlace place
    )
    {
        object[] inside = (node.Target ?? node).LocalTag is { } tag ? [.. path, tag] : path;
        var below = node.InForce().SelectMany(member => PlacesIn(member.Node, [.. inside, member.Step], member.Place));
        return (inside == path ? below : below.Prepend((inside, place))).Prepend((path, place));
    }

    private YamlNode RootOf(SourceText source, FormatContext context)
    {
        var stream = YamlReader.Read(source, context);
        if (AlwaysList || stream.Members.Count > 1)
            return stream;
        return stream.Members is [var only]
            ? only.Node
            : new YamlNode(YamlKind.Empty, source.PlaceOf(0)) { Value = Dyn.Null, Marker = source.Length };
    }
}
