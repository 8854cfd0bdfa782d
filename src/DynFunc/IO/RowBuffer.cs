using System.Text;

namespace DynFunc;

/// <summary>The unread part of a stream, as UTF-8, and the place in the text where it starts.</summary>
internal sealed class RowBuffer(string? file, Encoding? given)
{
    public const int ChunkLength = 64 * 1024;

    private const int LongestMark = 4;

    private byte[] _bytes = new byte[2 * ChunkLength];
    private int _start;
    private int _end;
    private TextEncoding? _encoding;
    private Decoder? _decoder;

    public TextPlace Place { get; private set; } = TextPlace.Start(file);

    public bool Ended { get; private set; }

    /// <summary>Whether the stream's own bytes are known to be UTF-8, and so need not come through here.</summary>
    public bool IsUtf8 => _encoding is not null && _decoder is null;

    public ReadOnlySpan<byte> Unread => _encoding is null ? [] : _bytes.AsSpan(_start.._end);

    /// <summary>Adds what the stream gave. An empty chunk marks its end.</summary>
    public void Feed(ReadOnlySpan<byte> chunk)
    {
        Ended = chunk.IsEmpty;
        if (_encoding is null)
        {
            Append(chunk);
            if (_end < LongestMark && !Ended)
                return;
            _encoding = TextEncoding.Detect(_bytes.AsSpan(0, _end), given);
            _decoder = _encoding.Value.Encoding?.GetDecoder();
            chunk = _bytes.AsSpan(_encoding.Value.MarkLength.._end).ToArray();
            _end = 0;
        }

        Append(_decoder is null ? chunk : Transcode(_decoder, chunk));
    }

    /// <summary>Passes over bytes. They must not end between a CR and its LF.</summary>
    public void Consume(int count)
    {
        Place = Place.After(Unread[..count]);
        _start += count;
    }

    /// <summary>Passes over bytes that are one whole line with its end.</summary>
    public void ConsumeLine(int count)
    {
        PassLines(count, 1);
        _start += count;
    }

    /// <summary>Moves the place past whole lines that were read elsewhere.</summary>
    public void PassLines(int bytes, int lines) =>
        Place = new(Place.File, Place.Position + bytes, Place.Line + lines, 1);

    /// <summary>Removes the unread bytes without moving the place. They are valid until the next feed.</summary>
    public ReadOnlySpan<byte> TakeUnread()
    {
        var unread = Unread;
        _start = _end;
        return unread;
    }

    private byte[] Transcode(Decoder decoder, ReadOnlySpan<byte> chunk)
    {
        try
        {
            var chars = new char[decoder.GetCharCount(chunk, Ended)];
            return Encoding.UTF8.GetBytes(chars, 0, decoder.GetChars(chunk, chars, Ended));
        }
        catch (DecoderFallbackException)
        {
            throw _encoding!.Value.Undecodable(Place.After(Unread));
        }
    }

    private void Append(ReadOnlySpan<byte> chunk)
    {
        if (chunk.Length > _bytes.Length - _end)
        {
            int kept = _end - _start;
            Files.CheckSize(kept, Place.ToString());
            long needed = (long)kept + chunk.Length;
            var target =
                needed <= _bytes.Length
                    ? _bytes
                    : Limits.Allocate<byte>(
                        Math.Max(needed, Math.Min(2 * needed, Limits.DocumentBytes + (4L * ChunkLength)))
                    );
            _bytes.AsSpan(_start, kept).CopyTo(target);
            (_bytes, _start, _end) = (target, 0, kept);
        }

        chunk.CopyTo(_bytes.AsSpan(_end));
        _end += chunk.Length;
    }
}
