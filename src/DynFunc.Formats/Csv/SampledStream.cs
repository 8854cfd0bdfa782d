namespace DynFunc.Formats;

/// <summary>
/// A stream whose start can be looked at before it is read: 256 KiB, or more where the lines are long.
/// </summary>
internal sealed class SampledStream(byte[] sample, int length, Stream rest) : Stream
{
    private const int SampleBytes = 256 << 10;
    private const int MostSampleBytes = 16 << 20;
    private const int LeastLines = 10;

    private ReadOnlyMemory<byte> _unread = sample.AsMemory(0, length);

    public ReadOnlyMemory<byte> Sample { get; } = sample.AsMemory(0, length);

    /// <summary>Whether the sample is all there is.</summary>
    public bool IsWhole => Sample.Length < sample.Length;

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
        var (sample, length) = (new byte[stream.CanSeek ? Math.Min(SampleBytes, stream.Length + 1) : SampleBytes], 0);
        while (stream.Read(sample.AsSpan(length)) is var read and > 0 && WantsMore(ref sample, length += read)) { }
        return new(sample, length, stream);
    }

    public static async Task<SampledStream> OpenAsync(Stream stream, CancellationToken cancellationToken)
    {
        var (sample, length) = (new byte[SampleBytes], 0);
        int read;
        do read = await stream.ReadAsync(sample.AsMemory(length), cancellationToken).ConfigureAwait(false);
        while (read > 0 && WantsMore(ref sample, length += read));
        return new(sample, length, stream);
    }

    public override int Read(Span<byte> buffer) => _unread.IsEmpty ? rest.Read(buffer) : Give(buffer);

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _unread.IsEmpty ? rest.ReadAsync(buffer, cancellationToken) : new(Give(buffer.Span));

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private static bool WantsMore(ref byte[] sample, int length)
    {
        bool mayGrow = length == sample.Length && length < MostSampleBytes;
        if (mayGrow && Math.Max(sample.Count((byte)'\n'), sample.Count((byte)'\r')) < LeastLines)
            Array.Resize(ref sample, 2 * length);
        return length < sample.Length;
    }

    private int Give(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }
}
