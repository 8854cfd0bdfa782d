using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace DynFunc.Cli;

/// <summary>A file or standard input, and its format.</summary>
/// <param name="verb">The command that reads it.</param>
/// <param name="file">Its name, or - for standard input.</param>
/// <param name="format">The format that its name or --from tells, if either does.</param>
/// <param name="isFormatGiven">Whether that was --from.</param>
internal sealed class Input(DataVerb verb, string file, string? format, bool isFormatGiven)
{
    private static bool s_assumedJson;

    private bool _hasLeftovers;

    public string File => file;

    public string Format => format ?? "json";

    public bool IsStandardInput => file == "-";

    private bool IsPacked => FileFormats.IsPacked(file);

    public static bool LooksLikeFile(string word) =>
        word == "-" || System.IO.File.Exists(word) || (word is not ['.', ..] && FileFormats.NameFor(word) is not null);

    /// <summary>What to add to an error that suggests input of another format.</summary>
    public static string HintFor(DynSyntaxException error) =>
        error switch
        {
            _ when IsSecondValue(error) || error.Expected.EndsWith("after the array", StringComparison.Ordinal) =>
                " For a value on each line, add --from jsonl.",
            { Line: 1, Column: 1, Found: not "empty input" } when s_assumedJson && !error.Message.Contains('\n') =>
                " If it is not JSON, name its format with --from.",
            _ => "",
        };

    public ReadOptions Options(Action<DynException>? onBadRow = null, bool isQuiet = false)
    {
        s_assumedJson = format is null;
        return new()
        {
            Format = Format is "json" or "jsonl" ? null : verb.Formats.Reader(Format, isQuiet),
            Encoding = verb.Inputs.Encoding,
            SourceName = IsStandardInput ? null : file,
            RowFormat = Format == "jsonl" && (isFormatGiven || IsPacked) ? RowFormat.Lines : RowFormat.Auto,
            OnBadRow = onBadRow,
        };
    }

    /// <summary>
    /// The document. JSON Lines are a list, but a file of one value is that value unless --from says so.
    /// </summary>
    public Dyn Load()
    {
        if (Format == "jsonl")
            return isFormatGiven ? LoadLines() : LoadValueOrLines(onValue: WarnOfOneLine);
        using var stream = Unpacked(Open());
        return Dyn.Load(stream, Options());
    }

    public Dyn LoadLines()
    {
        using var stream = Unpacked(Open());
        return Dyn.ReadRows(stream, Options()).ToDyn();
    }

    /// <summary>One JSON value, or the list of them if more follow the first.</summary>
    public Dyn LoadValueOrLines(Action? onValue = null)
    {
        using var stream = Unpacked(Open());
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        try
        {
            var value = Dyn.Load(bytes, Options());
            onValue?.Invoke();
            return value;
        }
        catch (DynSyntaxException e) when (Format == "jsonl" || IsSecondValue(e))
        {
            bytes.Position = 0;
            return Dyn.ReadRows(bytes, Options()).ToDyn();
        }
    }

    public DynText LoadText()
    {
        if (IsStandardInput)
            throw new UsageException("--in-place needs a file, not standard input.");
        if (IsPacked || Format is "csv" or "tsv" or "xml" || (Format == "jsonl" && isFormatGiven))
            throw NotEditable();
        try
        {
            return DynText.Load(file, Options());
        }
        catch (DynSyntaxException) when (Format == "jsonl")
        {
            throw NotEditable();
        }
    }

    /// <summary>The bytes as they are stored.</summary>
    public Stream Open()
    {
        if (IsStandardInput)
            return Console.OpenStandardInput();
        try
        {
            return new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                Refusal(e) + (Terminal.IsInputPiped() ? " For the piped input, write - as FILE." : "")
            );
        }
    }

    public Stream Unpacked(Stream stored) => IsPacked ? Unzip(stored) : stored;

    private static bool IsSecondValue(DynSyntaxException error) =>
        error is { Expected: "the end of the document", Found: ['a', ..], Line: > 1, Column: 1 };

    // Not inlined, so that only a .gz file loads the assembly.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private WatchedStream Unzip(Stream stored)
    {
        var packed = new WatchedStream(stored, file);
        return new(new GZipStream(packed, CompressionMode.Decompress), file) { OnEnd = () => CheckAllWasRead(packed) };
    }

    /// <summary>GZipStream stops without a word at bytes that start no further member.</summary>
    private void CheckAllWasRead(WatchedStream packed)
    {
        if (packed.HasEnded || _hasLeftovers)
            return;
        _hasLeftovers = true;
        verb.Warn($"{file} goes on after its gzip data. The rest is not gzip, or is damaged, and was not read.");
    }

    /// <summary>The library words why a file cannot be read.</summary>
    private string Refusal(Exception cause)
    {
        try
        {
            Dyn.Load(file);
            return cause.Message;
        }
        catch (DynException e)
        {
            return e.Message;
        }
    }

    private void WarnOfOneLine() =>
        verb.Warn($"{file} has one value, which is taken as the document. For a list of one row, add --from jsonl.");

    private UsageException NotEditable() =>
        new($"--in-place edits plain JSON, YAML and TOML documents, which {file} is not. Print to another file.");
}
