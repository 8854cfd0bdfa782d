using System.Buffers;

namespace DynFunc;

/// <summary>
/// Finds where an item of an array ends without judging it, so that a bad one can be passed over. It resumes as more
/// text arrives.
/// </summary>
internal struct ItemScanner
{
    private static readonly SearchValues<byte> s_structure = SearchValues.Create("\"{}[],/"u8);
    private static readonly SearchValues<byte> s_nestedStructure = SearchValues.Create("\"{}[]/"u8);

    private int _at;
    private int _depth;
    private bool _inString;

    /// <summary>
    /// The position of the comma or bracket after the item that starts <paramref name="text"/>; -1 if it has not
    /// arrived.
    /// </summary>
    public int FindEnd(ReadOnlySpan<byte> text)
    {
        while (_at < text.Length)
        {
            var rest = text[_at..];
            int next = _inString
                ? rest.IndexOfAny((byte)'"', (byte)'\\', (byte)'\n')
                : rest.IndexOfAny(_depth == 0 ? s_structure : s_nestedStructure);
            if (next < 0)
            {
                _at = text.Length;
                break;
            }

            _at += next;
            switch ((char)text[_at])
            {
                case '"' or '\n':
                    _inString = !_inString;
                    break;
                case '\\':
                    _at++;
                    break;
                case '{' or '[':
                    _depth++;
                    break;
                case ',' or ']' when _depth == 0:
                    return _at;
                case '}' or ']':
                    _depth = Math.Max(0, _depth - 1);
                    break;
                case '/' when text[_at..] is [_] or [_, (byte)'/' or (byte)'*', ..]:
                    int length = JsonTrivia.CommentLength(text[_at..]);
                    if (length == 0 || _at + length == text.Length)
                        return -1;
                    _at += length - 1;
                    break;
            }

            _at++;
        }

        return -1;
    }
}
