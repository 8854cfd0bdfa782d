using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>The expressions of a command, and the values that they get as <c>@NAME</c>.</summary>
internal sealed class Expressions(DataVerb verb)
{
    private readonly Option<string[]> _texts = verb.Settings(
        "--arg",
        "NAME=TEXT",
        "Text that expressions get as @NAME. It is never parsed."
    );
    private readonly Option<string[]> _values = verb.Settings("--arg-json", "NAME=JSON", "The same for a JSON value.");
    private readonly Option<string[]> _files = verb.Settings("--arg-file", "NAME=FILE", "The same for a file's data.");
    private Dyn _named;

    /// <summary>The map of the values.</summary>
    public Dyn Named => _named.Exists ? _named : _named = ReadNamed();

    public static DynExpression Parse(string text, string source) =>
        Parsing(source, text, () => DynExpression.Parse(text));

    /// <summary>As <see cref="Parse"/>, where a map may go without its braces.</summary>
    public static DynExpression ParseFields(string text, string source)
    {
        if (DynExpression.TryParse(text, out var whole))
            return whole;
        bool isBareMap =
            text.TrimStart() is not ['{', ..]
            && !text.StartsWith("new", StringComparison.Ordinal)
            && text.AsSpan().ContainsAny(',', ':');
        return DynExpression.TryParse($"{{{text}}}", out var map)
            ? map
            : Parse(isBareMap ? $"{{{text}}}" : text, source);
    }

    /// <summary>Names the option or operand in an error of syntax, and knows the habits that jq leaves.</summary>
    public static T Parsing<T>(string source, string text, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (DynSyntaxException e)
        {
            string hint = text[(int)Math.Clamp(e.Position, 0, text.Length)..] switch
            {
                ['.', ..] => "\nA field has no dot before it: write a.b for .a.b, and it for the value itself.",
                ['|', ..] => "\nCalls are chained with a dot, as in Where(total > 5).Select(id).",
                ['$', ..] => "\nPass a value with --arg NAME=TEXT, and write @NAME for it.",
                _ => "",
            };
            throw new UsageException($"{source}: {e.Message}{hint}");
        }
    }

    /// <summary>
    /// The arguments of a call, with checks that go to <paramref name="onWarning"/> or else are warnings.
    /// </summary>
    public object?[] Checked(Action<DynException>? onWarning = null) =>
        [Named, new ExpressionOptions { OnWarning = onWarning ?? (problem => verb.Warn(problem.Message)) }];

    private static Dyn ParseJson(string name, string json) =>
        Dyn.Parse(json, new ReadOptions { SourceName = $"--arg-json {name}" });

    private Dyn LoadFile(string file) =>
        verb.Inputs.Find(file) is var input && input.Format == "jsonl" ? input.LoadLines() : input.Load();

    private Dyn ReadNamed()
    {
        var named = Dyn.Zero(DynKind.Map);
        void Add(Option<string[]> option, Func<string, string, Dyn> read)
        {
            foreach (string pair in verb.Parsed.GetValue(option) ?? [])
            {
                string[] parts = pair.Split('=', 2);
                string name = parts[0];
                if (char.IsDigit(name[0]) || !name.All(c => char.IsLetterOrDigit(c) || c == '_'))
                    throw new UsageException($"{option.Name}: NAME is a letter or _, and then letters, digits and _.");
                if (named[name].Exists)
                    throw new UsageException($"{option.Name}: @{name} is given twice.");
                named = named.Set(DynPath.Of(name), read(name, parts[1]));
            }
        }

        Add(_texts, (_, text) => text);
        Add(_values, ParseJson);
        Add(_files, (_, file) => LoadFile(file));
        return named;
    }
}
