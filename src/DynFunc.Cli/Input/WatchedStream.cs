namespace DynFunc.Cli;

/// <summary>Input that cannot seek. It counts its bytes, and keeps the first of them for a second look.</summary>
internal sealed class WatchedStream(Stream source, string name) : Stream
{
    private const int BytesKept = 1 << 20;

    private readonly MemoryStream _head = new();
    private long _position;

    /// <summary>Is called when a read first finds the end.</summary>
    public Action? OnEnd { get; init; }

    public bool HasEnded { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public Stream Head() => new MemoryStream(_head.ToArray());

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int read = source.Read(buffer);
            if (_position < BytesKept)
                _head.Write(buffer[..read]);
            _position += read;
            if (read == 0 && !buffer.IsEmpty && !HasEnded)
                End();
            return read;
        }
        catch (InvalidDataException)
        {
            throw new UsageException($"Cannot unpack {name}: it is not gzip, or it is damaged or cut short.");
        }
    }

    public override void Flush() { }

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
            _head.Dispose();
        }

        base.Dispose(disposing);
    }

    private void End()
    {
        HasEnded = true;
        OnEnd?.Invoke();
    }
}
