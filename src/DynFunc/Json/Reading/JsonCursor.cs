using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DynFunc;

/// <summary>
/// Steps over the tokens of JSON with comments. Unlike Utf8JsonReader it keeps no state but a position, so the parser
/// can match a whole expected key at once and read a number in one pass. It only says no; <see cref="JsonDiagnosis"/>
/// says why.
/// </summary>
internal ref struct JsonCursor(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> _text = text;

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Text => _text;

    public bool AtEnd => Peek() == 0 && Position == _text.Length;

    /// <summary>Passes over blanks and comments, and gives the next byte; 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Peek() =>
        (uint)Position < (uint)_text.Length && _text[Position] is var next and > (byte)' ' and not (byte)'/'
            ? next
            : PeekPastTrivia();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(char symbol)
    {
        if (Peek() != symbol)
            return false;
        Position++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(ReadOnlySpan<byte> token)
    {
        Peek();
        if (!_text[Position..].StartsWith(token))
            return false;
        Position += token.Length;
        return true;
    }

    /// <summary>
    /// Takes the comma after a member, or stops before the closing bracket. False if neither follows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndMember(char close) => Take(',') || Peek() == close;

    public void Pass(int count) => Position += count;

    /// <summary>Missing if no number stands here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dyn TakeNumber()
    {
        var number = NumberText.Read(_text[Position..], out int length);
        Position += length;
        return number;
    }

    /// <summary>A string as written, with its quotes; empty if no valid one stands here.</summary>
    public ReadOnlySpan<byte> TakeString(out bool hasEscapes)
    {
        hasEscapes = false;
        if (Peek() != '"')
            return [];
        int start = Position,
            at = EndOfPlainRun(start + 1);
        while (at < _text.Length && _text[at] == '\\' && Escapes.LengthInJson(_text[(at + 1)..]) is var length and > 0)
            (hasEscapes, at) = (true, EndOfPlainRun(at + 1 + length));
        if (at == _text.Length || _text[at] != '"')
            return [];
        Position = at + 1;
        return _text[start..Position];
    }

    private byte PeekPastTrivia()
    {
        Position = JsonTrivia.Skip(_text, Position);
        return Position < _text.Length ? _text[Position] : (byte)0;
    }

    /// <summary>The next quote, backslash or control character, or the end.</summary>
    private readonly int EndOfPlainRun(int at)
    {
        for (; at + Vector128<byte>.Count <= _text.Length; at += Vector128<byte>.Count)
        {
            var block = Vector128.Create(_text.Slice(at, Vector128<byte>.Count));
            var stops =
                Vector128.Equals(block, Vector128.Create((byte)'"'))
                | Vector128.Equals(block, Vector128.Create((byte)'\\'))
                | Vector128.LessThan(block, Vector128.Create((byte)' '));
            if (stops.ExtractMostSignificantBits() is var found and not 0)
                return at + BitOperations.TrailingZeroCount(found);
        }

        while (at < _text.Length && _text[at] is >= (byte)' ' and not ((byte)'"' or (byte)'\\'))
            at++;
        return at;
    }
}
