namespace DynFunc;

/// <summary>One run of one step of a chain.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The source has no timer, and a later step may cancel it at any time."
)]
internal sealed class Attempt
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly Attempt? _previous;

    public Attempt(Stage stage, Attempt? previous, Cancellation outer)
    {
        _previous = previous;
        Task = Run(stage, outer);
    }

    /// <summary>A step: given the run of the step before it (null for the first). A throw is its outcome.</summary>
    public delegate Task<Outcome> Stage(Attempt? previous, CancellationToken cancellationToken);

    public Task<Outcome> Task { get; }

    /// <summary>
    /// Cancels these steps and those before them that have not ended. It gives what their tokens' callbacks threw, if
    /// anything, and goes on past it.
    /// </summary>
    public static AggregateException? Cancel(params ReadOnlySpan<Attempt> attempts)
    {
        // The last first, so that no step sees its predecessor end before it knows of the cancellation itself.
        var running = new List<Attempt>();
        foreach (var last in attempts)
        {
            for (var attempt = last; attempt is { Task.IsCompleted: false }; attempt = attempt._previous)
                running.Add(attempt);
        }

        var thrown = new List<Exception>();
        foreach (var attempt in running)
        {
            try
            {
                attempt._cancellation.Cancel();
            }
            catch (AggregateException e)
            {
                thrown.AddRange(e.Flatten().InnerExceptions);
            }
        }

        return thrown.Count == 0 ? null : new AggregateException("A callback of a cancelled token threw.", thrown);
    }

    private async Task<Outcome> Run(Stage stage, Cancellation outer)
    {
        var links = outer.Link(_cancellation);
        try
        {
            return await stage(_previous, _cancellation.Token).ConfigureAwait(false);
        }
        catch (Exception e)
        {
            return Outcome.Of(e);
        }
        finally
        {
            Array.ForEach(links, link => link.Dispose());
        }
    }
}
