using System.Text;

namespace DynFunc.Configuration;

/// <summary>A piece of a string: plain text, or a placeholder's name with the pieces of its default.</summary>
internal sealed record Piece(string Text, bool IsPlaceholder = false, List<Piece>? Default = null);

/// <summary>
/// The grammar of placeholders. The text is a data value, so an error gives a position and never quotes it.
/// </summary>
internal sealed class Template(string text) : Scanner(text, "placeholder", limited: false)
{
    public List<Piece> Parse(bool inDefault = false)
    {
        var (pieces, plain) = (new List<Piece>(), new StringBuilder());
        void EndPlain()
        {
            if (plain.Length > 0)
                pieces.Add(new Piece(plain.ToString()));
            plain.Clear();
        }

        for (int open = 0; !AtEnd && !(inDefault && open == 0 && Current == '}'); )
        {
            if (Take("${"))
            {
                EndPlain();
                pieces.Add(Nested(Placeholder));
                continue;
            }

            string taken = Take("$${") ? "${" : Text[Position++].ToString();
            open +=
                taken[^1] == '{' ? 1
                : taken == "}" ? -1
                : 0;
            plain.Append(taken);
        }

        EndPlain();
        return pieces;
    }

    private Piece Placeholder()
    {
        int start = Position - 2;
        string name = TakeWhile(c => c is not ('}' or '{') && !(c == ':' && Peek(1) == '-')).Trim();
        var fallback = Take(":-") ? Parse(inDefault: true) : null;
        if (name.Length > 0 && Take("}"))
            return new Piece(name, true, fallback);
        var (expected, found) = name.Length == 0 ? ("a name", "none") : ("'}'", AtEnd ? "the end" : "'{'");
        throw new DynSyntaxException(
            $"Bad placeholder at position {start}: expected {expected}, found {found}. Write $${{ for a plain ${{.",
            new(null, start, 1, start + 1),
            found,
            expected
        );
    }
}
