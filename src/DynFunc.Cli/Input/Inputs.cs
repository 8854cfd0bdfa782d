using System.CommandLine;
using System.Text;

namespace DynFunc.Cli;

/// <summary>The options of input, and the format that each file of a command is read in.</summary>
internal sealed class Inputs(DataVerb verb)
{
    private const string Formats = "json|jsonl|yaml|toml|csv|tsv|xml";

    private readonly Option<string> _from = verb.Setting(
        "--from",
        Formats,
        "The format of input; by default that of its extension, or else JSON. A .gz file is unpacked."
    );
    private readonly Option<string> _encoding = verb.Setting(
        "--encoding",
        "NAME",
        "The code page of input that is not Unicode, such as windows-1252."
    );
    private bool _tookStandardInput;

    public Encoding? Encoding => verb.Parsed.GetValue(_encoding) is { } name ? EncodingOf(name) : null;

    public Input Find(string file)
    {
        if (file.Length == 0)
            throw new UsageException("A file name is empty.");
        if (file == "-" && _tookStandardInput)
            throw new UsageException("Standard input can be read only once.");
        _tookStandardInput |= file == "-";

        string? named = FileFormats.NameFor(file);
        if (verb.Parsed.GetValue(_from) is not { } from)
            return new Input(verb, file, named, isFormatGiven: false);
        from = FileFormats.Checked(from, _from);
        bool applies = named is null || Overrides(file);
        return new Input(verb, file, applies ? from : named, applies);
    }

    private static Encoding EncodingOf(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new UsageException(
                $"--encoding {name} is not known. Give a name such as windows-1252, or a code page's number."
            );
        }
    }

    /// <summary>
    /// --from is meant for the files whose names tell no format. Only where there is none does it go before the
    /// extension, and then not for a patch, a template or the other side of a join.
    /// </summary>
    private bool Overrides(string file)
    {
        IEnumerable<string> Files(Symbol symbol) =>
            verb.Parsed.GetResult(symbol)?.Tokens.Select(token => token.Value) ?? [];

        var operands = verb.Arguments.Where(argument => argument.Name.EndsWith("FILE", StringComparison.Ordinal));
        var all = operands.Concat<Symbol>(verb.Options.Where(option => option.HelpName == "FILE")).SelectMany(Files);
        var data = operands.Where(argument => argument.Name is "FILE" or "OTHER_FILE").SelectMany(Files);
        return data.Contains(file) && all.All(name => FileFormats.NameFor(name) is not null);
    }
}
