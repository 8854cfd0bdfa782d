using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A subcommand, with the input and output that all share.</summary>
internal abstract class Verb : Command
{
    private readonly Option<string> _encoding;
    private readonly Option<bool> _compact;
    private bool _readStandardInput;

    protected Verb(string name, string description)
        : base(name, description)
    {
        _compact = Flag("--compact", "Write JSON on one line.");
        _encoding = Setting("--encoding", "NAME", "The code page of input that is not Unicode, such as windows-1252.");
    }

    protected ParseResult Parsed { get; private set; } = null!;

    protected System.Text.Encoding? Encoding =>
        Parsed.GetValue(_encoding) is { } name ? Streams.EncodingOf(name) : null;

    protected ReadOptions ReadOptions => new() { Encoding = Encoding };

    protected WriteOptions WriteOptions => new() { Indented = !Parsed.GetValue(_compact) };

    public int Run(ParseResult parsed)
    {
        Parsed = parsed;
        return Run();
    }

    protected abstract int Run();

    protected Argument<T> Operand<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity ?? ArgumentArity.ExactlyOne };
        Arguments.Add(argument);
        return argument;
    }

    protected Argument<string> FileOperand(string name = "FILE") =>
        Operand<string>(name, "A JSON file, or - for standard input.");

    protected Option<bool> Flag(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Option<string> Setting(string name, string value, string description) =>
        Added(new Option<string>(name) { Description = description, HelpName = value });

    protected T Value<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    protected Dyn Load(Argument<string> file) => Load(Value(file));

    protected Dyn Load(string file) =>
        IsStandardInput(file) ? Dyn.Load(Console.OpenStandardInput(), ReadOptions) : Dyn.Load(file, ReadOptions);

    protected bool IsStandardInput(string file)
    {
        if (file.Length == 0)
            throw new UsageException("A file name is empty.");
        if (file == "-" && _readStandardInput)
            throw new UsageException("Standard input can be read only once.");
        _readStandardInput |= file == "-";
        return file == "-";
    }

    protected int Print(Dyn value)
    {
        (value.Exists ? value : Dyn.Null).Save(Streams.OpenOutput(), WriteOptions);
        return Program.Success;
    }

    /// <summary>JSON if it is JSON, else text. What starts like a map or a list must be one.</summary>
    protected static Dyn ParseValue(string text, string name)
    {
        try
        {
            // The parser would read 5//2 as 5 and a comment.
            var value = Dyn.Parse(text);
            return
                value.Kind is DynKind.List or DynKind.Map
                || (value.Kind == DynKind.String ? text.EndsWith('"') : value.ToString() == text)
                ? value
                : text;
        }
        catch (DynSyntaxException e)
        {
            return text is ['{' or '[', ..]
                ? throw new UsageException(
                    $"{name} is not valid JSON. {e.Message} If it is text, put it in JSON's quotes or use --string."
                )
                : text;
        }
    }

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }
}
