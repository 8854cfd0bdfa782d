using System.Text;

namespace DynFunc.Configuration;

/// <summary>
/// Reads a .env file, with the line of each variable. It expands nothing, and a line it cannot read is an error.
/// </summary>
internal sealed class DotEnv : Scanner
{
    private readonly string _file;
    private long _line = 1;
    private int _lineStart;

    private DotEnv(string text, string file)
        : base(text, ".env file", limited: false) => _file = file;

    public static List<Variable> Parse(byte[] utf8, string file) =>
        new DotEnv(Encoding.UTF8.GetString(utf8).Replace("\r\n", "\n").Replace('\r', '\n'), file).Variables();

    private static bool IsBlank(char c) => c != '\n' && char.IsWhiteSpace(c);

    private List<Variable> Variables()
    {
        var variables = new OrderedDictionary<string, Variable>(StringComparer.OrdinalIgnoreCase);
        for (; !AtEnd; EndLine())
        {
            TakeWhile(IsBlank);
            if (AtEnd || Current is '\n' or '#')
                continue;
            if (Take("export ") || Take("export\t"))
                TakeWhile(IsBlank);

            var start = Here();
            string name = TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-' or ':');
            TakeWhile(IsBlank);
            if (name.Length == 0 || !Take("="))
                throw DynSyntaxException.InDocument(
                    Here(),
                    AtEnd || Current == '\n' ? "the end of the line"
                        : Current == '`' ? "a Markdown code fence"
                        : "other text",
                    "NAME=value"
                );
            if (variables.TryGetValue(name, out var first))
                throw DynSyntaxException.InDocument(
                    start,
                    $"a duplicate key {name}",
                    "each key once",
                    $"It first stands on line {first.Source.Line}."
                );

            TakeWhile(IsBlank);
            var source = new Source(name, _file, start.Line, Verbatim: Current == '\'');
            variables[name] = new Variable(name, Current is '"' or '\'' ? Quoted() : Bare(), source);
        }

        return [.. variables.Values];
    }

    private string Bare()
    {
        if (Current is '“' or '‘' or '„')
            throw DynSyntaxException.InDocument(Here(), "curly quotes", "a value", "Use straight quotes.");
        int start = Position;
        while (!AtEnd && Current != '\n' && !(Current == '#' && IsBlank(Text[Position - 1])))
            Position++;
        return Text[start..Position].TrimEnd();
    }

    private string Quoted()
    {
        var (start, quote, text) = (Here(), Text[Position++], new StringBuilder());
        for (; Current != quote; Position++)
        {
            if (AtEnd)
                throw DynSyntaxException.InDocument(start, "the end of the file", "the closing quote");
            if (Current == '\n')
                (_line, _lineStart) = (_line + 1, Position + 1);
            int escape = quote == '"' && Current == '\\' ? "nrt\"\\".IndexOf(Peek(1)) : -1;
            text.Append(escape < 0 ? Current : "\n\r\t\"\\"[escape]);
            Position += escape < 0 ? 0 : 1;
        }

        Position++;
        TakeWhile(IsBlank);
        return AtEnd || Current is '\n' or '#'
            ? text.ToString()
            : throw DynSyntaxException.InDocument(Here(), "more text", "the end of the line after the closing quote");
    }

    private void EndLine()
    {
        TakeWhile(c => c != '\n');
        Take("\n");
        (_line, _lineStart) = (_line + 1, Position);
    }

    private TextPlace Here() => new(_file, Position, _line, Position - _lineStart + 1);
}
