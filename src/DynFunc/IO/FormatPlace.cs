namespace DynFunc;

/// <summary>A place in a text that a <see cref="DynFormat"/> reads.</summary>
/// <param name="position">The offset, from 0.</param>
/// <param name="line">The line, from 1.</param>
/// <param name="column">The column, in characters from 1.</param>
public readonly struct FormatPlace(long position, long line, long column)
{
    /// <summary>The offset, from 0.</summary>
    public long Position { get; } = position;

    /// <summary>The line, from 1.</summary>
    public long Line { get; } = line;

    /// <summary>The column, in characters from 1.</summary>
    public long Column { get; } = column;
}
