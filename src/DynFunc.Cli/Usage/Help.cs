using System.CommandLine;
using System.Text;

namespace DynFunc.Cli;

/// <summary>Help, in which prose wraps to the terminal and an example stays on one line.</summary>
internal sealed class Help
{
    private const string ExampleMark = " Example: ";
    private const int Narrowest = 50;
    private const int Widest = 100;
    private const int TermWidth = 26;

    private readonly StringBuilder _text = new();
    private readonly int _width = Math.Clamp((Terminal.Width ?? Widest) - 1, Narrowest, Widest);

    public static string Overview()
    {
        var help = new Help();
        help.Wrap(
            "Read, edit, merge, query and stream JSON, YAML, TOML, CSV and XML without losing digits or comments."
        );
        help.Heading("Usage: dynfunc VERB [OPERANDS] [OPTIONS]");
        foreach (var verb in VerbList.All)
        {
            help.Entry(Synopsis(verb), SummaryOf(verb));
            help._text.AppendLine($"    {Terminal.Paint($"Example: {ExamplesOf(verb)[0]}", Colour.Dim)}");
        }

        help._text.AppendLine();
        help.Wrap("A FILE may be - for standard input, or be left out where input is piped.");
        help.Wrap("Exit codes: 0; 1 for an absent path or a difference; 2 for an error.");
        help.Wrap("For a verb's options, run dynfunc help VERB. For the version, run dynfunc --version.");
        return help.ToString();
    }

    public static string Of(Verb verb)
    {
        var help = new Help();
        help.Wrap(SummaryOf(verb));
        help.Heading($"Usage: dynfunc {Synopsis(verb)}{(verb.Options.Count > 0 ? " [OPTIONS]" : "")}");
        foreach (var argument in verb.Arguments)
            help.Entry(argument.Name, argument.Description!);
        foreach (var section in verb.Options.GroupBy(verb.SectionOf).OrderBy(section => section.Key))
        {
            help.Heading(TitleOf(section.Key));
            foreach (var option in section)
                help.Entry(TermOf(option), option.Description!);
        }

        help.Heading("Examples:");
        foreach (string example in ExamplesOf(verb))
            help._text.AppendLine($"  {example}");
        return help.ToString();
    }

    /// <summary>Such as <c>get FILE [PATH]</c> or <c>merge FILE...</c>.</summary>
    public static string Synopsis(Verb verb) => string.Join(' ', verb.Arguments.Select(TermOf).Prepend(verb.Name));

    public static string SummaryOf(Verb verb) => verb.Description!.Split(ExampleMark)[0];

    public override string ToString() => _text.ToString().ReplaceLineEndings("\n").TrimEnd();

    private static string[] ExamplesOf(Verb verb) => verb.Description!.Split(ExampleMark)[1..];

    private static string TitleOf(HelpSection section) =>
        section switch
        {
            HelpSection.Own => "Options:",
            HelpSection.Shared => "Input and output:",
            _ => "Formats:",
        };

    private static string TermOf(Argument argument)
    {
        string name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string TermOf(Option option) =>
        string.Join(", ", option.Aliases.Append(option.Name)) + (option.HelpName is { } value ? $" <{value}>" : "");

    private void Heading(string title) => _text.AppendLine().AppendLine(Terminal.Paint(title, Colour.Bold));

    private void Entry(string term, string description)
    {
        _text.Append("  ").Append(Terminal.Paint(term, Colour.Key));
        if (term.Length + 2 > TermWidth)
            _text.AppendLine().Append(' ', TermWidth + 2);
        else
            _text.Append(' ', TermWidth - term.Length);
        Wrap(description, TermWidth + 2);
    }

    /// <summary>Adds prose whose first line is already indented. Quoted text is not broken.</summary>
    private void Wrap(string prose, int indent = 0)
    {
        int column = indent;
        foreach (string word in WordsOf(prose))
        {
            if (column > indent && column + 1 + word.Length > _width)
            {
                _text.AppendLine().Append(' ', indent);
                column = indent;
            }

            string spaced = column > indent ? $" {word}" : word;
            _text.Append(spaced);
            column += spaced.Length;
        }

        _text.AppendLine();
    }

    private static List<string> WordsOf(string prose)
    {
        var words = new List<string>();
        foreach (string word in prose.Split(' '))
        {
            if (words is [.., ['\'', ..] open] && open.AsSpan().Count('\'') == 1)
                words[^1] = $"{open} {word}";
            else
                words.Add(word);
        }

        return words;
    }
}

/// <summary>The lists of options in a verb's help, in their order.</summary>
internal enum HelpSection
{
    Own,
    Shared,
    Formats,
}
