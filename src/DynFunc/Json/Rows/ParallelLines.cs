namespace DynFunc;

/// <summary>
/// Parses the JSON Lines of a file a few blocks ahead, on other cores. Reading, callbacks and errors stay on the
/// caller's thread and in order: a block that holds anything but good lines goes to the ordinary reader.
/// </summary>
internal sealed class ParallelLines(Stream stream, RowReader reader, FormatContext context)
{
    /// <summary>Keeps the rows that wait in memory to a few megabytes, however many cores there are.</summary>
    private const int Blocks = 8;

    private const long LeastWorthwhile = 1 << 20;

    private readonly Stack<LineBlock> _idle = new(Enumerable.Range(0, Blocks).Select(_ => new LineBlock(context)));
    private readonly Queue<LineBlock> _ahead = [];

    /// <summary>What has been read past the last whole line.</summary>
    private ReadOnlyMemory<byte> _rest;

    /// <summary>
    /// Only a file is read ahead: on a pipe, waiting for more would hold back the rows that have come.
    /// </summary>
    public static bool Suits(Stream stream, RowReader reader) =>
        reader is { ReadsLines: true, Buffer: { IsUtf8: true, Unread.Length: < LineBlock.Size / 2 } }
        && Environment.ProcessorCount > 1
        && BytesLeft(stream) >= LeastWorthwhile;

    /// <summary>
    /// Gives rows until the end, or a line that fills a block. The rest goes back to the ordinary reader.
    /// </summary>
    public IEnumerable<Dyn> Read()
    {
        _rest = reader.TakeUnread().ToArray();
        bool goesOn = ReadAhead();
        while (_ahead.TryDequeue(out var block))
        {
            HelpUntilDone(block);
            if (block.Finish() is { } rows)
            {
                long firstLine = reader.Buffer.Place.Line;
                for (int i = 0; i < rows.Count; i++)
                {
                    context.RowLine = firstLine + i;
                    if (rows[i].Exists)
                        yield return rows[i];
                }

                reader.Buffer.PassLines(block.Lines.Length, rows.Count);
            }
            else
            {
                reader.Buffer.Feed(block.Lines);
                while (reader.TryRead(out var row))
                    yield return row;
            }

            _idle.Push(block);
            goesOn = goesOn && ReadAhead();
        }

        if (!_rest.IsEmpty)
            reader.Buffer.Feed(_rest.Span);
    }

    private static long BytesLeft(Stream stream)
    {
        try
        {
            return stream.CanSeek ? stream.Length - stream.Position : 0;
        }
        catch (NotSupportedException)
        {
            return 0;
        }
    }

    /// <summary>Parses later blocks in place of waiting for this one.</summary>
    private void HelpUntilDone(LineBlock next)
    {
        foreach (var later in _ahead)
        {
            if (next.TryFinish())
                return;
            later.TryFinish();
        }
    }

    /// <summary>Starts each idle block. False once one holds no whole line.</summary>
    private bool ReadAhead()
    {
        while (_idle.TryPeek(out var block))
        {
            _rest = block.Fill(_rest.Span, stream);
            if (block.Lines.IsEmpty)
                return false;
            _ahead.Enqueue(_idle.Pop());
            ThreadPool.UnsafeQueueUserWorkItem(block, preferLocal: false);
        }

        return true;
    }
}
