using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A verb that reads and prints data, with the options that all those share.</summary>
internal abstract class DataVerb : Verb
{
    private readonly Option<bool> _strict;
    private readonly int _firstFormatOption;
    private readonly int _firstOwnOption;
    private Option<bool>? _inPlace;

    protected DataVerb(string name, string description)
        : base(name, description)
    {
        Inputs = new Inputs(this);
        Output = new Output(this);
        _strict = Flag("--strict", "Make every warning an error.");
        _firstFormatOption = Options.Count;
        Formats = new FileFormats(this);
        _firstOwnOption = Options.Count;
    }

    public Inputs Inputs { get; }

    public Output Output { get; }

    public FileFormats Formats { get; }

    public bool IsStrict => Parsed.GetValue(_strict);

    protected ReadOptions ReadOptions => new() { Encoding = Inputs.Encoding };

    public override int Run(ParseResult parsed)
    {
        Output.Choose(parsed);
        return base.Run(parsed);
    }

    public override HelpSection SectionOf(Option option)
    {
        int index = Options.IndexOf(option);
        if (index >= _firstOwnOption)
            return HelpSection.Own;
        return index >= _firstFormatOption ? HelpSection.Formats : HelpSection.Shared;
    }

    /// <summary>Says that the command may not be what its author meant. With --strict, that ends it.</summary>
    public void Warn(string message) => Messages.Warning(IsStrict ? throw new UsageException(message) : message);

    protected Argument<string> FileOperand() =>
        Operand<string>("FILE", "A file, or - for standard input. It may be left out where input is piped.");

    protected void OfferInPlace(string file = "the file") =>
        _inPlace = Flag("--in-place", $"Change {file} and print nothing. Its comments, layout and format stay.", "-i");

    protected Dyn Load(Argument<string> file) => Load(Value(file));

    protected Dyn Load(string file) => Inputs.Find(file).Load();

    protected int Print(Dyn value)
    {
        Output.Print(value);
        return Program.Success;
    }

    /// <summary>Prints a list of matches; with --raw, as jq does, one to a line.</summary>
    protected int PrintMatches(Dyn matches)
    {
        if (!Output.IsRaw || Output.Format is not null)
            return Print(matches);
        Output.Print(matches.Items);
        return Program.Success;
    }

    /// <summary>Prints a changed document, or with --in-place rewrites what differs in its file.</summary>
    /// <param name="file">The document.</param>
    /// <param name="change">Gives its new value.</param>
    /// <param name="edit">The same change to its text, where a path says more exactly what to touch.</param>
    protected int Change(string file, Func<Dyn, Dyn> change, Func<DynText, DynText>? edit = null)
    {
        if (_inPlace is null || !Parsed.GetValue(_inPlace))
            return Print(change(Load(file)));

        var input = Inputs.Find(file);
        if (Output.Format is { } format && format != input.Format)
            throw new UsageException($"--in-place keeps the format of {file}. To convert it, print to another file.");
        var text = input.LoadText();
        var changed = change(text.Value);
        var edited = edit is null ? text.Set("", changed) : edit(text);
        if (edited != text)
            edited.Save(file);
        return Program.Success;
    }
}
