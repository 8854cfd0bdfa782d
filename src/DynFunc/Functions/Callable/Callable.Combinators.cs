namespace DynFunc;

public sealed partial class Callable
{
    /// <summary>
    /// Waits for every chain. It passes with the list of their values, or fails with the first error in the order
    /// given. The token of any chain cancels the steps that follow.
    /// </summary>
    public static Callable All(params IEnumerable<Callable> chains) => Combine(chains, OneIsCancelled, async attempts =>
        {
            var outcomes = await Task.WhenAll(attempts.Select(attempt => attempt.Task)).ConfigureAwait(false);
            return Array.FindIndex(outcomes, outcome => outcome.Error is not null) is var failed and >= 0
                ? outcomes[failed]
                : Outcome.Of(Dyn.OfList(Array.ConvertAll(outcomes, outcome => outcome.Value.OrNull())));
        });

    /// <summary>
    /// Passes with the first value to arrive; the other chains run on. If all fail, it fails with an
    /// <see cref="AggregateException"/>. A cancelled chain cancels the steps that follow unless another can still pass.
    /// </summary>
    public static Callable Any(params IEnumerable<Callable> chains) => Combine(chains, NoneIsLeft, async attempts =>
        {
            for (var pending = attempts.Select(attempt => attempt.Task).ToList(); pending.Count > 0; )
            {
                var ended = await Task.WhenAny(pending).ConfigureAwait(false);
                if (ended.Result.Error is null)
                    return ended.Result;
                pending.Remove(ended);
            }

            var errors = Array.ConvertAll(attempts, attempt => attempt.Task.Result.Error!);
            bool allCancelled = errors.Length > 0 && errors.All(error => error is OperationCanceledException);
            return allCancelled
                ? attempts[0].Task.Result
                : Outcome.Of(new AggregateException("No chain passed.", errors));
        });

    /// <summary>
    /// If the steps so far have not ended in time, cancels them, lets their Cleanup run, and fails with a
    /// <see cref="TimeoutException"/>.
    /// </summary>
    public Callable Timeout(TimeSpan limit, TimeProvider? time = null)
    {
        if (limit != System.Threading.Timeout.InfiniteTimeSpan)
            CheckSpan(limit, nameof(limit));
        return new(
            this,
            async (previous, _) =>
            {
                try
                {
                    return await previous!
                        .Task.WaitAsync(limit, time ?? TimeProvider.System, CancellationToken.None)
                        .ConfigureAwait(false);
                }
                catch (TimeoutException)
                {
                    var thrown = Attempt.Cancel(previous!);
                    var ended = await previous!.Task.ConfigureAwait(false);
                    var timeout = new TimeoutException($"The chain did not end within {limit:c}.");
                    return Outcome.Of(timeout).With(thrown ?? ended.LaterError);
                }
            },
            _cancellation
        );
    }

    /// <summary>Runs the steps so far again while they fail, and gives up with the last error.</summary>
    /// <param name="attempts">How many runs there may be in all, the first included.</param>
    /// <param name="delay">The wait before the second run.</param>
    /// <param name="backoff">What each later wait is multiplied by.</param>
    /// <param name="when">Which errors are worth another run; by default all.</param>
    /// <param name="time">The clock; by default the system's.</param>
    public Callable Retry(
        int attempts,
        TimeSpan delay = default,
        double backoff = 1,
        Func<Exception, bool>? when = null,
        TimeProvider? time = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(attempts);
        ArgumentOutOfRangeException.ThrowIfLessThan(backoff, 1);
        CheckSpan(delay, nameof(delay));
        return After(
            async (outcome, token) =>
            {
                bool IsWorthAnotherRun() =>
                    outcome.Error is { } error && !IsCancelled(token) && when?.Invoke(error) != false;
                for (int run = 1; run < attempts && IsWorthAnotherRun(); run++)
                {
                    double wait =
                        delay == TimeSpan.Zero
                            ? 0
                            : Math.Min(delay.TotalMilliseconds * Math.Pow(backoff, run - 1), int.MaxValue);
                    await Task.Delay(TimeSpan.FromMilliseconds(wait), time ?? TimeProvider.System, token)
                        .ConfigureAwait(false);
                    outcome = await Restart(Cancellation.Of(token)).Task.ConfigureAwait(false);
                }

                return outcome;
            }
        );
    }

    private static void CheckSpan(TimeSpan span, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(span, TimeSpan.Zero, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(span, TimeSpan.FromMilliseconds(int.MaxValue), name);
    }

    private static bool OneIsCancelled(Callable[] chains) => chains.Any(chain => chain._cancellation.IsRequested);

    /// <summary>Whether all the chains that have not failed are cancelled, or else one of those that have.</summary>
    private static bool NoneIsLeft(Callable[] chains)
    {
        var standing = Array.FindAll(chains, chain => !chain._attempt.Task.IsCompleted || chain.Passed);
        return standing.Length == 0 ? OneIsCancelled(chains) : standing.All(chain => chain._cancellation.IsRequested);
    }

    private static Callable Combine(
        IEnumerable<Callable> chains,
        Func<Callable[], bool> isCancelled,
        Func<Attempt[], Task<Outcome>> combine
    )
    {
        ArgumentNullException.ThrowIfNull(chains);
        Callable[] all = [.. chains.Select(chain => chain ?? throw new ArgumentNullException(nameof(chains)))];
        int runs = 0;
        return new(
            null,
            async (_, token) =>
            {
                // The first run joins the chains as they are; a Retry starts them again.
                bool again = Interlocked.Increment(ref runs) > 1;
                var attempts = Array.ConvertAll(all, chain =>
                    again ? chain.Restart(chain._cancellation) : chain._attempt
                );
                using var link = token.Register(() =>
                {
                    if (Attempt.Cancel(attempts) is { } thrown)
                        throw thrown;
                });
                return await combine(attempts).ConfigureAwait(false);
            },
            // Each chain heeds its own token, which must not stop the others.
            Cancellation.None,
            Cancellation.Of(all.Select(chain => chain._cancellation), () => isCancelled(all))
        );
    }
}
