using System.Text;

namespace DynFunc.Configuration;

/// <summary>A piece of a string, as it is shown if nothing replaces it.</summary>
internal record Piece(string Text);

/// <summary>A name, and perhaps an operator such as <c>:-</c> with the pieces after it.</summary>
internal sealed record Placeholder(string Text, int Position, string Name, string Operator, List<Piece> Operand)
    : Piece(Text);

/// <summary>Tells the forms of Docker Compose from text that only looks like them, such as <c>pa$word</c>.</summary>
internal sealed record DotEnvNames(
    Func<string, bool> IsVariable,
    Func<string, bool> IsSetting,
    IReadOnlyList<int> Escapes
);

/// <summary>
/// The grammar of placeholders. The text is a data value, so an error gives a position and never quotes it.
/// </summary>
/// <param name="text">The value.</param>
/// <param name="keepMalformed">Whether a malformed placeholder is plain text.</param>
/// <param name="dotEnv">Given for a value from a .env file.</param>
internal sealed class Template(string text, bool keepMalformed, DotEnvNames? dotEnv)
    : Scanner(text, "placeholder", limited: false)
{
    private static readonly string[] s_composeOperators = [":-", ":?", ":+", "-", "?", "+"];

    public static bool MayBeIn(string text, Source source) =>
        !source.Verbatim && text.Contains(source.VariableIndex is null ? "${" : "$", StringComparison.Ordinal);

    public List<Piece> Parse(bool inOperand = false)
    {
        var (pieces, plain) = (new List<Piece>(), new StringBuilder());
        void EndPlain()
        {
            if (plain.Length > 0)
                pieces.Add(new Piece(plain.ToString()));
            plain.Clear();
        }

        for (int open = 0; !AtEnd && !(inOperand && open == 0 && Current == '}'); )
        {
            if (AtPlaceholder(0))
            {
                EndPlain();
                pieces.AddRange(Peek(1) == '{' ? Nested(Braced) : [Bare()]);
                continue;
            }

            bool isEscape = (Current == '$' || AtEscapingBackslash()) && AtPlaceholder(1);
            Position += isEscape ? 2 : 1;
            char taken = Text[Position - 1];
            plain.Append(taken);
            open += taken switch
            {
                '{' => 1,
                '}' => -1,
                _ => 0,
            };
        }

        EndPlain();
        return pieces;
    }

    /// <summary>Before a brace it is plain text, as in <c>"C:\${Dir}"</c>.</summary>
    private bool AtEscapingBackslash() =>
        Current == '\\' && Peek(2) != '{' && dotEnv?.Escapes.Contains(Position) == true;

    private bool AtPlaceholder(int ahead)
    {
        if (Peek(ahead) != '$')
            return false;
        if (Peek(ahead + 1) == '{')
            return true;

        // Shells set a variable named _, which nobody means by $_ in a password.
        return dotEnv is not null
            && VariableAt(Position + ahead + 1) is not ("" or "_") and var name
            && dotEnv.IsVariable(name);
    }

    private string VariableAt(int start)
    {
        int end = start;
        while (end < Text.Length && (char.IsAsciiLetterOrDigit(Text[end]) || Text[end] == '_'))
            end++;
        return end == start || char.IsAsciiDigit(Text[start]) ? "" : Text[start..end];
    }

    private Placeholder Bare()
    {
        int start = Position;
        string name = VariableAt(start + 1);
        Position += 1 + name.Length;
        return new Placeholder(Text[start..Position], start, name, "", []);
    }

    private List<Piece> Braced()
    {
        int start = Position;
        Position += 2;
        var (name, op) = NameAndOperator();
        int headEnd = Position;
        var operand = op.Length > 0 ? Parse(inOperand: true) : [];
        if (name.Length > 0 && Take("}"))
            return [new Placeholder(Text[start..Position], start, name, op, operand)];
        if (keepMalformed)
            return [new Piece(Text[start..headEnd]), .. operand];

        var (expected, found) = name.Length == 0 ? ("a name", "none") : ("'}'", AtEnd ? "the end" : "'{'");
        throw new DynSyntaxException(
            $"Bad placeholder at position {start}: expected {expected}, found {found}. Write $${{ for a plain ${{.",
            new(null, start, 1, start + 1),
            found,
            expected
        );
    }

    private (string Name, string Operator) NameAndOperator()
    {
        int start = Position;
        string name = TakeWhile(c => c is not ('}' or '{') && !(c == ':' && Peek(1) == '-')).Trim();
        if (Take(":-"))
            return (name, ":-");
        if (dotEnv is null)
            return (name, "");

        // ${A-b} is A with a default, unless there is a setting named A-b.
        string variable = VariableAt(start);
        string? op = Array.Find(s_composeOperators, op => name.StartsWith(variable + op, StringComparison.Ordinal));
        if (variable.Length == 0 || op is null || dotEnv.IsSetting(name))
            return (name, "");
        Position = start + variable.Length + op.Length;
        return (variable, op);
    }
}
