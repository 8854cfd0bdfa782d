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

    public static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '.' or '-' or ':';

    private static bool IsBlank(char c) => c != '\n' && char.IsWhiteSpace(c);

    private List<Variable> Variables()
    {
        var variables = new List<Variable>();
        for (; !AtEnd; EndLine())
        {
            TakeWhile(IsBlank);
            if (AtEnd || Current is '\n' or '#')
                continue;
            if (Take("export ") || Take("export\t"))
                TakeWhile(IsBlank);

            var start = Here();
            string name = TakeWhile(IsInName);
            TakeWhile(IsBlank);
            if (name.Length == 0 || !Take("="))
                throw DynSyntaxException.InDocument(
                    Here(),
                    AtEnd || Current == '\n' ? "the end of the line"
                        : Current == '`' ? "a Markdown code fence"
                        : "other text",
                    "NAME=value"
                );

            TakeWhile(IsBlank);
            var escapes = new List<int>();
            var source = new Source(name, _file, start.Line, Verbatim: Current == '\'') { Escapes = escapes };
            variables.Add(new Variable(name, Current is '"' or '\'' ? Quoted(escapes) : Bare(), source));
        }

        return variables;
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

    private string Quoted(List<int> escapes)
    {
        var (start, quote, text) = (Here(), Text[Position++], new StringBuilder());
        for (; Current != quote; Position++)
        {
            if (AtEnd)
                throw DynSyntaxException.InDocument(start, "the end of the file", "the closing quote");
            if (Current == '\n')
                (_line, _lineStart) = (_line + 1, Position + 1);
            if (quote == '\'' && AtEscapedApostrophe())
                Position++;
            if (Current == '\\' && Peek(1) == '$')
                escapes.Add(text.Length);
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

    /// <summary>
    /// In <c>'it\'s'</c>, but not in <c>'C:\logs\'</c>, where the quote is the last thing on its line.
    /// </summary>
    private bool AtEscapedApostrophe()
    {
        if (Current != '\\' || Peek(1) != '\'')
            return false;
        int ahead = 2;
        while (IsBlank(Peek(ahead)))
            ahead++;
        return Peek(ahead) is not ('\0' or '\n' or '#');
    }

    private void EndLine()
    {
        TakeWhile(c => c != '\n');
        Take("\n");
        (_line, _lineStart) = (_line + 1, Position);
    }

    private TextPlace Here() => new(_file, Position, _line, Position - _lineStart + 1);
}
