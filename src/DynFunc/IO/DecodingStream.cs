using System.Buffers;
using System.Text;

namespace DynFunc;

/// <summary>Reads a stream of any encoding as valid UTF-8, and leaves it open.</summary>
internal sealed class DecodingStream(Stream source, RowBuffer text) : Stream
{
    private readonly byte[] _chunk = new byte[RowBuffer.ChunkLength];

    // The unread text that is known to be valid, and how much of that was handed out.
    private int _checked;
    private int _given;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private bool NeedsInput => _given == _checked && !text.Ended;

    public override int Read(Span<byte> buffer)
    {
        while (NeedsInput)
            Feed(source.Read(_chunk));
        return Give(buffer);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (NeedsInput)
            Feed(await source.ReadAsync(_chunk, cancellationToken).ConfigureAwait(false));
        return Give(buffer.Span);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>The length without a last character that is cut short, or a CR whose LF may follow.</summary>
    private static int WholeLength(ReadOnlySpan<byte> utf8)
    {
        bool isWhole = Rune.DecodeLastFromUtf8(utf8, out var last, out int length) == OperationStatus.Done;
        return isWhole && last.Value != '\r' ? utf8.Length : utf8.Length - length;
    }

    private void Feed(int count)
    {
        text.Consume(_checked);
        (_checked, _given) = (0, 0);
        text.Feed(_chunk.AsSpan(0, count));
        int length = text.Ended ? text.Unread.Length : WholeLength(text.Unread);
        TextEncoding.ValidateUtf8(text.Unread[..length], text.Place);
        _checked = length;
    }

    private int Give(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _checked - _given);
        text.Unread.Slice(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }
}
