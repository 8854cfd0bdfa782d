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

    public Attempt(Stage stage, Attempt? previous, CancellationToken outer)
    {
        _previous = previous;
        Task = Run(stage, outer);
    }

    /// <summary>A step: given the run of the step before it (null for the first), it never throws.</summary>
    public delegate Task<Outcome> Stage(Attempt? previous, CancellationToken cancellationToken);

    public Task<Outcome> Task { get; }

    /// <summary>Cancels this step and those before it that have not ended.</summary>
    public void Cancel()
    {
        // The last first, so that no step sees its predecessor end before it knows of the cancellation itself.
        var running = new List<Attempt>();
        for (var attempt = this; attempt is { Task.IsCompleted: false }; attempt = attempt._previous)
            running.Add(attempt);
        foreach (var attempt in running)
            attempt._cancellation.Cancel();
    }

    private async Task<Outcome> Run(Stage stage, CancellationToken outer)
    {
        using var link = outer.Register(_cancellation.Cancel);
        return await stage(_previous, _cancellation.Token).ConfigureAwait(false);
    }
}
