using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A subcommand. Its description is a summary, and then each example after " Example: ".</summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    public ParseResult Parsed { get; private set; } = null!;

    public virtual int Run(ParseResult parsed)
    {
        Parsed = parsed;
        return Run();
    }

    public virtual HelpSection SectionOf(Option option) => HelpSection.Own;

    public Option<bool> Flag(string name, string description, string? alias = null)
    {
        var flag = Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });
        if (alias is not null)
            flag.Aliases.Add(alias);
        return flag;
    }

    public Option<string> Setting(string name, string value, string description) =>
        Added(new Option<string>(name) { Description = description, HelpName = value });

    /// <summary>A setting that may be given many times.</summary>
    public Option<string[]> Settings(string name, string value, string description) =>
        Added(new Option<string[]>(name) { Description = description, HelpName = value });

    /// <summary>The value of a setting that is a count.</summary>
    public int? Count(Option<string> setting)
    {
        if (Parsed.GetValue(setting) is not { } text)
            return null;
        return int.TryParse(text, System.Globalization.NumberStyles.None, null, out int count)
            ? count
            : throw new UsageException($"{setting.Name} needs a whole number from 0.");
    }

    protected abstract int Run();

    protected Argument<T> Operand<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity ?? ArgumentArity.ExactlyOne };
        Arguments.Add(argument);
        return argument;
    }

    protected T Value<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }
}
