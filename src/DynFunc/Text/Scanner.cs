using System.Text;

namespace DynFunc;

/// <summary>
/// What the parsers of paths, expressions and queries share: a cursor, quoted text, limits and the caret error.
/// </summary>
internal class Scanner
{
    private const int ShownAroundCaret = 60;

    private readonly string _language;
    private int _depth;

    public Scanner(string text, string language, bool limited = true)
    {
        if (limited && text.Length > Limits.SourceLength)
            throw Limits.SourceTooLong(language);
        Text = text;
        _language = language;
    }

    public string Text { get; }

    public int Position { get; set; }

    public bool AtEnd => Position >= Text.Length;

    /// <summary>The character at the cursor; NUL at the end.</summary>
    public char Current => Peek(0);

    public char Peek(int ahead) => Position + ahead < Text.Length ? Text[Position + ahead] : '\0';

    public bool Take(string token)
    {
        bool found = Text.AsSpan(Position).StartsWith(token, StringComparison.Ordinal);
        Position += found ? token.Length : 0;
        return found;
    }

    public void Expect(string token)
    {
        if (!Take(token))
            throw Error($"'{token}'");
    }

    public string TakeWhile(Func<char, bool> test)
    {
        int start = Position;
        while (!AtEnd && test(Current))
            Position++;
        return Text[start..Position];
    }

    public void SkipBlanks()
    {
        while (Current is ' ' or '\t' or '\n' or '\r')
            Position++;
    }

    /// <summary>Takes a token that blanks may precede. The blanks stay unread if it is not there.</summary>
    public bool TakeAfterBlanks(string token)
    {
        int start = Position;
        SkipBlanks();
        if (Take(token))
            return true;
        Position = start;
        return false;
    }

    public void ExpectAfterBlanks(string token)
    {
        SkipBlanks();
        Expect(token);
    }

    /// <summary>
    /// Reads text in either quote style. <paramref name="strict"/> applies RFC 9535's narrower rules.
    /// </summary>
    public string TakeQuoted(bool strict = false)
    {
        char quote = Text[Position++];
        var text = new StringBuilder();
        while (AtEnd || Current != quote)
        {
            if (AtEnd || (strict && Current < ' '))
                throw Error($"the closing {quote}");
            char c = Text[Position++];
            if (c == '\\')
            {
                int length = Escapes.Read(Text.AsSpan(Position), out c);
                if (length == 0 || (strict && length == 1 && c is '"' or '\'' && c != quote))
                    throw Error(@"an escape such as \\, \n or \u00e9");
                Position += length;
            }

            if (strict && char.IsLowSurrogate(c) != (text.Length > 0 && char.IsHighSurrogate(text[^1])))
                throw Error("a whole surrogate pair");
            text.Append(c);
        }

        if (strict && text.Length > 0 && char.IsHighSurrogate(text[^1]))
            throw Error("a whole surrogate pair");
        Position++;
        return text.ToString();
    }

    /// <summary>Runs a rule one level down.</summary>
    public T Nested<T>(Func<T> rule)
    {
        CheckLevels(++_depth);
        Limits.CheckDepth(_depth);
        var result = rule();
        _depth--;
        return result;
    }

    public void CheckLevels(int levels)
    {
        if (levels > Limits.SourceDepth)
            throw Limits.SourceTooDeep(_language);
    }

    public DynSyntaxException Error(string expected, string? found = null, string hint = "") =>
        ErrorAt(Position, expected, found, hint);

    public DynSyntaxException ErrorAt(int position, string expected, string? found = null, string hint = "")
    {
        found ??=
            position >= Text.Length ? "the end"
            : Text[position] < ' ' ? "a control character"
            : $"'{Text[position]}'";
        int from = Math.Max(0, position - ShownAroundCaret);
        string shown = string.Concat(
            Text[from..Math.Min(Text.Length, position + ShownAroundCaret)].Select(c => c < ' ' ? ' ' : c)
        );
        var place = TextPlace.Start(null).After(Encoding.UTF8.GetBytes(Text[..position])) with { Position = position };
        string message =
            $"Bad {_language} at position {position}: expected {expected}, found {found}.{hint}\n  {shown}\n  {new string(' ', position - from)}^";
        return new DynSyntaxException(message, place, found, expected);
    }
}
