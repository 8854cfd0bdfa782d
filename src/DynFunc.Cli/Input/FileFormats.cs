using System.CommandLine;
using System.Runtime.CompilerServices;
using DynFunc.Formats;

namespace DynFunc.Cli;

/// <summary>
/// The formats by name, with their options. Only methods that JSON never calls name a type of DynFunc.Formats, so
/// that JSON starts without loading it.
/// </summary>
internal sealed class FileFormats(DataVerb verb)
{
    private readonly Option<string> _separator = verb.Setting(
        "--separator",
        "CHAR",
        "What parts the cells: those read if the input is CSV, and else those written."
    );
    private readonly Option<string> _decimalMark = verb.Setting(
        "--decimal-mark",
        "CHAR",
        "What stands before a fraction, likewise."
    );
    private readonly Option<string> _groupMark = verb.Setting(
        "--group-mark",
        "CHAR",
        "What parts the thousands in CSV that is read."
    );
    private readonly Option<string> _headerLine = verb.Setting(
        "--header-line",
        "N",
        "The line of a CSV header, or 0 for none."
    );
    private readonly Option<bool> _allText = verb.Flag("--all-text", "Read every CSV cell as text.");
    private readonly Option<string> _columns = verb.Setting(
        "--columns",
        "A,B",
        "CSV columns to write first, even if the first rows lack them."
    );
    private readonly Option<bool> _allowFormulas = verb.Flag(
        "--allow-formulas",
        "Write CSV text that a spreadsheet would run as it is."
    );
    private readonly Option<bool> _mark = verb.Flag("--bom", "Write a byte-order mark, which Excel needs in CSV.");
    private readonly Option<bool> _documents = verb.Flag(
        "--documents",
        "Take YAML as the list of its documents, and write a list as documents."
    );
    private readonly Option<bool> _followAliases = verb.Flag(
        "--follow-aliases",
        "Let an edit under a YAML anchor change its aliases too."
    );
    private readonly Option<string> _xmlLists = verb.Setting(
        "--xml-lists",
        "A,B",
        "XML elements that are a list even where they stand once."
    );
    private bool _readsCsv;

    public static bool IsPacked(string file) => file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The format that a file's extension names, if any.</summary>
    public static string? NameFor(string file) => FileExtensions.FormatOf(IsPacked(file) ? file[..^3] : file);

    /// <summary>The value of --from or --to, if it is one of their choices.</summary>
    public static string Checked(string given, Option option)
    {
        string[] known = option.HelpName!.Split('|');
        string name = NameFor($"file.{given}") ?? given;
        return known.Contains(name)
            ? name
            : throw new UsageException(
                $"{option.Name} takes {string.Join(", ", known[..^1])} or {known[^1]}.{Suggestions.For(given, known)}"
            );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public DynFormat Reader(string name, bool isQuiet)
    {
        if (name == "yaml")
            return Yaml(warnsOfDocuments: !isQuiet && verb.Output.Format == "yaml");
        if (name == "xml")
            return new XmlFormat { Lists = verb.Parsed.GetValue(_xmlLists)?.Split(',') };
        if (name is not ("csv" or "tsv"))
            return DynFile.FormatNamed(name)!;
        _readsCsv = true;
        return new CsvFormat
        {
            Separator = Sign(_separator) ?? (name == "tsv" ? '\t' : null),
            DecimalMark = Sign(_decimalMark),
            GroupMark = Sign(_groupMark),
            HeaderLine = verb.Count(_headerLine),
            AllText = verb.Parsed.GetValue(_allText),
            OnNotice = isQuiet ? _ => { } : verb.Warn,
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public DynFormat Writer(string name)
    {
        if (name == "yaml")
            return Yaml(warnsOfDocuments: false);
        if (name is not ("csv" or "tsv"))
            return DynFile.FormatNamed(name)!;
        char? separator = _readsCsv ? null : Sign(_separator);
        return new CsvFormat
        {
            Separator = name == "tsv" ? '\t' : separator,
            DecimalMark = _readsCsv ? null : Sign(_decimalMark),
            Columns = verb.Parsed.GetValue(_columns)?.Split(','),
            AllowFormulas = verb.Parsed.GetValue(_allowFormulas),
            ByteOrderMark = verb.Parsed.GetValue(_mark),
            OnNotice = verb.Warn,
        };
    }

    private YamlFormat Yaml(bool warnsOfDocuments) =>
        new()
        {
            AlwaysList = verb.Parsed.GetValue(_documents),
            AliasesFollowEdits = verb.Parsed.GetValue(_followAliases),
            OnNotice = warnsOfDocuments ? verb.Warn : null,
        };

    private char? Sign(Option<string> option) =>
        verb.Parsed.GetValue(option) switch
        {
            null => null,
            "\t" or @"\t" or "tab" => '\t',
            [>= ' ' and <= '~' and not '"' and var sign] => sign,
            [var sign] when option == _groupMark => sign,
            _ => throw new UsageException($"{option.Name} takes tab, or one ASCII character other than the quote."),
        };
}
