using System.IO.Pipelines;

namespace DynFunc;

/// <summary>Feeds a stream that may only be written to asynchronously.</summary>
internal static class AsyncWrites
{
    /// <summary>Gives a synchronous writer a thread to block and a pipe, which is copied to the stream.</summary>
    public static async Task<long> FromThread(
        Stream stream,
        Func<Stream, CancellationToken, long> write,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var pipe = new Pipe(new PipeOptions(useSynchronizationContext: false));
        long Produce()
        {
            using var inlet = pipe.Writer.AsStream();
            return write(inlet, stop.Token);
        }

        var producing = Task.Factory.StartNew(
            Produce,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            await pipe.Reader.CopyToAsync(stream, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception e)
        {
            await pipe.Reader.CompleteAsync(e).ConfigureAwait(false);
            await Abandon(producing, stop).ConfigureAwait(false);
            throw;
        }

        await pipe.Reader.CompleteAsync().ConfigureAwait(false);
        long result = await producing.ConfigureAwait(false);
        await stream.FlushAsync(cancellationToken).ConfigureAwait(false);
        return result;
    }

    /// <summary>Ends work whose result has nowhere to go, so that its source can be disposed of.</summary>
    public static async Task Abandon(Task work, CancellationTokenSource stop)
    {
        await stop.CancelAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
