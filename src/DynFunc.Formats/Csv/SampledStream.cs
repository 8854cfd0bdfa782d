namespace DynFunc.Formats;

/// <summary>A stream whose start can be looked at before it is read.</summary>
internal sealed class SampledStream(byte[] sample, int length, Stream rest) : Stream
{
    private const int SampleBytes = 256 << 10;

    private ReadOnlyMemory<byte> _unread = sample.AsMemory(0, length);

    public ReadOnlyMemory<byte> Sample { get; } = sample.AsMemory(0, length);

    /// <summary>Whether the sample is all there is.</summary>
    public bool IsWhole => Sample.Length < SampleBytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static SampledStream Open(Stream stream)
    {
        byte[] sample = new byte[stream.CanSeek ? Math.Min(SampleBytes, stream.Length) : SampleBytes];
        return new(sample, stream.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false), stream);
    }

    public static async Task<SampledStream> OpenAsync(Stream stream, CancellationToken cancellationToken)
    {
        byte[] sample = new byte[SampleBytes];
        var read = stream.ReadAtLeastAsync(sample, SampleBytes, throwOnEndOfStream: false, cancellationToken);
        return new(sample, await read.ConfigureAwait(false), stream);
    }

    public override int Read(Span<byte> buffer) => _unread.IsEmpty ? rest.Read(buffer) : Give(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _unread.IsEmpty ? rest.ReadAsync(buffer, cancellationToken) : new(Give(buffer.Span));

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int Give(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }
}
