namespace DynFunc;

/// <summary>Writes JSON rows to a stream without a synchronous call on it.</summary>
internal sealed class AsyncRowWriter : IDisposable
{
    private const int ChunkLength = 32 * 1024;

    private readonly Stream _stream;
    private readonly CancellationToken _cancellationToken;
    private readonly MemoryStream _unsent = new();
    private readonly JsonPrinter _printer;
    private readonly RowWriter _writer;

    private AsyncRowWriter(Stream stream, WriteOptions options, CancellationToken cancellationToken)
    {
        (_stream, _cancellationToken) = (stream, cancellationToken);
        _printer = JsonPrinter.To(_unsent, indented: false, options.HtmlSafe);
        _writer = new RowWriter(_printer, options.RowFormat);
    }

    public static async Task<long> WriteAll(
        Stream stream,
        IAsyncEnumerable<Dyn> rows,
        WriteOptions options,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var json = new AsyncRowWriter(stream, options, cancellationToken);
        return await json.Write(rows).ConfigureAwait(false);
    }

    public void Dispose()
    {
        _printer.Dispose();
        _unsent.Dispose();
    }

    private async Task<long> Write(IAsyncEnumerable<Dyn> rows)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_cancellationToken);
        var source = rows.GetAsyncEnumerator(stop.Token);
        await using var disposal = source.ConfigureAwait(false);
        try
        {
            while (await Next(source, stop).ConfigureAwait(false))
            {
                _cancellationToken.ThrowIfCancellationRequested();
                _writer.Write(source.Current);
                if (_unsent.Length >= ChunkLength)
                    await Send().ConfigureAwait(false);
            }
        }
        catch (Exception) when (!_cancellationToken.IsCancellationRequested)
        {
            await Send().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        _writer.End();
        await Send().ConfigureAwait(false);
        return _writer.Count;
    }

    /// <summary>While the source makes us wait, the reader gets the rows so far.</summary>
    private async ValueTask<bool> Next(IAsyncEnumerator<Dyn> source, CancellationTokenSource stop)
    {
        var moving = source.MoveNextAsync();
        if (moving.IsCompleted)
            return await moving.ConfigureAwait(false);
        var next = moving.AsTask();
        try
        {
            await Send().ConfigureAwait(false);
        }
        catch (Exception)
        {
            await AsyncWrites.Abandon(next, stop).ConfigureAwait(false);
            throw;
        }

        return await next.ConfigureAwait(false);
    }

    /// <summary>
    /// With nothing to send it leaves the stream alone, so that a response can still report an error.
    /// </summary>
    private async Task Send()
    {
        _printer.Flush();
        var bytes = _unsent.GetBuffer().AsMemory(0, (int)_unsent.Length);
        if (bytes.IsEmpty)
            return;
        _unsent.SetLength(0);
        await _stream.WriteAsync(bytes, _cancellationToken).ConfigureAwait(false);
        await _stream.FlushAsync(_cancellationToken).ConfigureAwait(false);
    }
}
