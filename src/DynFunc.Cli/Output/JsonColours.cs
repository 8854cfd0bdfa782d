using System.Text;

namespace DynFunc.Cli;

/// <summary>Colours the keys, strings and nulls of the JSON that the library has written.</summary>
internal static class JsonColours
{
    public static string Paint(string json)
    {
        var painted = new StringBuilder();
        var rest = json.AsSpan();
        while (rest.IndexOfAny('"', 'n') is >= 0 and var start)
        {
            int end = rest[start] == 'n' ? start + "null".Length : EndOfString(rest, start);
            var colour = rest[end..] is [':', ..] ? Colour.Key : Colour.Text;
            painted.Append(rest[..start]);
            painted.Append(Terminal.Painted(rest[start..end].ToString(), rest[start] == 'n' ? Colour.Dim : colour));
            rest = rest[end..];
        }

        return painted.Append(rest).ToString();
    }

    private static int EndOfString(ReadOnlySpan<char> json, int start)
    {
        int at = start + 1;
        while (json[at] != '"')
            at += json[at] == '\\' ? 2 : 1;
        return at + 1;
    }
}
