namespace DynFunc.Formats.Tests;

/// <summary>A pipe that gives one byte at a time.</summary>
internal sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
}
