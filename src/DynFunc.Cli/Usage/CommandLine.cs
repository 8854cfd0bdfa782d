using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>
/// Tells a verb's options from its operands before the parser sees them, which would take a value such as
/// <c>-hunter2</c> for a bundle of flags, and cannot leave out a first operand.
/// </summary>
internal sealed class CommandLine(Verb verb)
{
    private readonly List<string> _options = [];
    private readonly List<string> _operands = [];

    // Words such as -c, each with the number of operands before it. They are flags unless an operand is lacking.
    private readonly List<string> _shortWords = [];
    private readonly List<int> _shortPlaces = [];

    public static bool IsHelp(string word) => word is "--help" or "-h" or "-?";

    /// <summary>Null if help is asked for.</summary>
    public ParseResult? Parse(string[] words)
    {
        if (!Sort(words))
            return null;
        int required = 0;
        foreach (var argument in verb.Arguments)
            required += argument.Arity.MinimumNumberOfValues;
        if (_operands.Count == required - 1 ? MeansStandardInput() : StartsWithJqPath())
            _operands.Insert(0, "-");
        else
            TakeShortWordsAsOperands(required);

        foreach (string word in _shortWords)
        {
            if (IsHelp(word))
                return null;
            foreach (char letter in word[1..])
                _options.Add($"-{letter}");
        }

        CheckOperands(required);

        // A word that starts with @ is an expression's or a key's, never the name of a response file.
        var settings = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = verb.Parse([.. _options, "--", .. _operands], settings);
        return parsed.Errors.Count == 0 ? parsed : throw Error(parsed.Errors[0].Message);
    }

    /// <summary>False if help is asked for.</summary>
    private bool Sort(string[] words)
    {
        if (words is ["/h" or "/?"])
            return false;
        for (int i = 0; i < words.Length; i++)
        {
            switch (words[i])
            {
                case "--":
                    _operands.AddRange(words[(i + 1)..]);
                    return true;
                case "--help":
                    return false;
                case ['-', '-', >= 'a' and <= 'z', ..]:
                    i += TakeOption(words[i], i + 1 < words.Length ? words[i + 1] : null);
                    break;
                case var word when IsHelp(word) || IsShortFlags(word):
                    _shortWords.Add(word);
                    _shortPlaces.Add(_operands.Count);
                    break;
                default:
                    _operands.Add(words[i]);
                    break;
            }
        }

        return true;
    }

    /// <summary>Returns how many more words it took.</summary>
    private int TakeOption(string word, string? next)
    {
        string[] parts = word.Split(['=', ':'], 2);
        var option = Find(parts[0]) ?? throw UnknownOption(parts[0]);
        if (option.HelpName is not { } valueName)
        {
            _options.Add(parts.Length == 1 ? word : throw Error($"{option.Name} takes no value."));
            return 0;
        }

        string value = (parts.Length == 2 ? parts[1] : next) ?? throw Error($"{option.Name} needs {valueName}.");
        if (valueName.StartsWith("NAME=", StringComparison.Ordinal) && value.IndexOf('=') < 1)
            throw Error($"{option.Name} takes {valueName} as one word.");
        if (option.Arity.MaximumNumberOfValues == 1 && _options.Contains(option.Name))
            throw Error($"{option.Name} is given twice, and takes one value.");
        _options.Add(option.Name);
        _options.Add(value);
        return 2 - parts.Length;
    }

    private bool IsShortFlags(string word)
    {
        if (word is not ['-', _, ..])
            return false;
        foreach (char letter in word[1..])
        {
            if (Find($"-{letter}") is null)
                return false;
        }

        return true;
    }

    private Option? Find(string name)
    {
        foreach (var option in verb.Options)
        {
            if (option.Name == name || (name.Length == 2 && option.Aliases.Contains(name)))
                return option;
        }

        return null;
    }

    private bool MeansStandardInput() =>
        verb.Arguments[0].Name == "FILE"
        && (_operands.Count == 0 || !Input.LooksLikeFile(_operands[0]))
        && Console.IsInputRedirected;

    /// <summary>Such as <c>get .a.b</c>, where the operands would do without a file.</summary>
    private bool StartsWithJqPath() =>
        _operands is [['.', ..] first, ..]
        && verb.Arguments is [_, { Name: "PATH" } paths]
        && _operands.Count <= paths.Arity.MaximumNumberOfValues
        && !first.AsSpan().ContainsAny('/', '\\')
        && !File.Exists(first)
        && FileFormats.NameFor(first) is null
        && Terminal.IsInputPiped();

    /// <summary>
    /// Of the words after the file, the first that stands where the last operand would is taken first.
    /// </summary>
    private void TakeShortWordsAsOperands(int required)
    {
        for (int place = _operands.Count; place > 0 && _operands.Count < required; )
        {
            int index = _shortPlaces.IndexOf(place);
            bool isLast = _operands.Count == required - 1 && place == _operands.Count;
            if (index < 0 || (IsHelp(_shortWords[index]) && !(isLast && verb.Arguments[^1].Name == "VALUE")))
            {
                place--;
                continue;
            }

            _operands.Insert(place, _shortWords[index]);
            _shortWords.RemoveAt(index);
            _shortPlaces.RemoveAt(index);
            for (int later = index; later < _shortPlaces.Count; later++)
                _shortPlaces[later]++;
            place = _operands.Count;
        }
    }

    private void CheckOperands(int required)
    {
        var last = verb.Arguments[^1];
        bool areTooMany = last.Arity.MaximumNumberOfValues == 1 && _operands.Count > verb.Arguments.Count;
        for (int i = 0; i < _operands.Count; i++)
        {
            bool mayBeText = !areTooMany && i > 0 && last.Name != "FILE";
            if (
                !mayBeText
                && _operands[i] is ['-', var letter]
                && char.IsAsciiLetter(letter)
                && !File.Exists(_operands[i])
            )
                throw UnknownOption(_operands[i]);
        }

        if (areTooMany)
            throw Error($"Too many operands for {Help.Synopsis(verb)}. Put quotes around one that has spaces.");
        if (_operands.Count >= required)
            return;
        string piped = _operands.Count > 0 && Console.IsInputRedirected ? " For standard input, write - as FILE." : "";
        throw Error($"{verb.Arguments[_operands.Count].Name} is missing from {Help.Synopsis(verb)}.{piped}");
    }

    private UsageException UnknownOption(string name)
    {
        var names = verb.Options.OrderBy(verb.SectionOf).Select(option => option.Name);
        string suggestion = Suggestions.For(name, names.Append("--help"));
        string hint = suggestion.Length > 0 ? suggestion : " If it is an argument, put -- before it.";
        return Error($"Unknown option {name}.{hint}");
    }

    private UsageException Error(string message) => new($"{message}\nSee dynfunc {verb.Name} --help.");
}
