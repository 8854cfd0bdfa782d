using System.Runtime.InteropServices;

namespace DynFunc.Cli;

/// <summary>
/// Standard output. The console's own stream hides a closed pipe, and a FileStream fails when a non-blocking pipe is
/// full.
/// </summary>
internal sealed class UnixOutput : Stream
{
    private const int Descriptor = 1;
    private const int Interrupted = 4;
    private const short Writable = 4;
    private const int Forever = -1;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = write(Descriptor, ref MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written >= 0)
                buffer = buffer[(int)written..];
            else
                WaitOrThrow(Marshal.GetLastPInvokeError());
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static void WaitOrThrow(int error)
    {
        if (error != WouldBlock && error != Interrupted)
            throw new IOException($"Cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}.", error);

        // If the wait fails, so does the next write.
        var request = new PollRequest(Descriptor, Writable, 0);
        _ = poll(ref request, 1, Forever);
    }

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, ref byte bytes, nint count);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest requests, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private record struct PollRequest(int Descriptor, short Wanted, short Ready);
}
