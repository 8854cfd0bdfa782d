using System.Globalization;
using System.Text;

namespace DynFunc;

/// <summary>Checks a pattern against the grammar of RFC 9485 and rewrites it for .NET.</summary>
internal sealed class IRegexpTranslator(string pattern, IRegexp alphabet) : Scanner(pattern, "pattern")
{
    /// <summary>Null if the pattern is not an I-Regexp.</summary>
    public string? Translate()
    {
        try
        {
            string translated = Branches();
            return AtEnd ? translated : null;
        }
        catch (DynSyntaxException)
        {
            return null;
        }
    }

    private string Branches()
    {
        var text = new StringBuilder();
        while (!AtEnd && Current != ')')
            text.Append(Take("|") ? "|" : Atom() + Quantifier());
        return text.ToString();
    }

    private string Atom()
    {
        if (Take("("))
        {
            string inner = Nested(Branches);
            Expect(")");
            return $"(?:{inner})";
        }

        // The RFC's mappings to other engines leave ^ and $ as anchors, and its compliance suite expects that.
        return Take(".") ? @"[^\n\r]"
            : Take("^") ? @"(?:\A)"
            : Take("$") ? @"(?:\z)"
            : Take("[") ? Class()
            : $"[{Category() ?? Single(Character("*+?]{}"))}]";
    }

    private string Quantifier()
    {
        if (Current is '*' or '+' or '?')
            return Text[Position++].ToString();
        if (!Take("{"))
            return "";
        int least = Count();
        int? most =
            !Take(",") ? least
            : Current == '}' ? null
            : Count();
        Expect("}");
        return most < least ? throw Error("a rising range") : $"{{{least},{most}}}";
    }

    private int Count()
    {
        string digits = TakeWhile(char.IsAsciiDigit);
        if (digits.Length == 0)
            throw Error("a digit");
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int count) ? count : int.MaxValue - 1;
    }

    private string Class()
    {
        var text = new StringBuilder(Take("^") ? "[^" : "[");
        int start = Position;
        do
        {
            if ((Position == start || Peek(1) == ']') && Take("-"))
                text.Append(Single('-'));
            else
                text.Append(Category() ?? Range());
        } while (!Take("]"));
        return text.Append(']').ToString();
    }

    private string Range()
    {
        int first = Character("-[]");
        int last = Peek(1) != ']' && Take("-") ? Character("-[]") : first;
        return last < first ? throw Error("a rising range") : alphabet.Range(first, last);
    }

    private string Single(int codePoint) => alphabet.Range(codePoint, codePoint);

    private string? Category()
    {
        bool negated = Take(@"\P{");
        if (!negated && !Take(@"\p{"))
            return null;
        string name = TakeWhile(char.IsAsciiLetter);
        Expect("}");
        return alphabet.Category(name, negated) ?? throw Error("a category");
    }

    private int Character(string notAllowed)
    {
        if (Take(@"\"))
        {
            char escaped = Current switch
            {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                var symbol when @"()*+-.?[\]^{|}".Contains(symbol) => symbol,
                _ => throw Error("an escape"),
            };
            Position++;
            return escaped;
        }

        if (AtEnd || notAllowed.Contains(Current) || !Rune.TryGetRuneAt(Text, Position, out var rune))
            throw Error("a character");
        Position += rune.Utf16SequenceLength;
        return rune.Value;
    }
}
