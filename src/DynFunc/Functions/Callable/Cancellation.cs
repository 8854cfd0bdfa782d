namespace DynFunc;

/// <summary>
/// What cancels a chain: one token, or a rule over the tokens of combined chains. Unlike a linked source, it stays
/// registered with no token once the chain has ended.
/// </summary>
internal sealed class Cancellation
{
    public static readonly Cancellation None = new([], () => false);

    private readonly CancellationToken[] _tokens;
    private readonly Func<bool> _isRequested;

    private Cancellation(CancellationToken[] tokens, Func<bool> isRequested) =>
        (_tokens, _isRequested) = (tokens, isRequested);

    public bool IsRequested => _isRequested();

    public static Cancellation Of(CancellationToken token) =>
        token.CanBeCanceled ? new([token], () => token.IsCancellationRequested) : None;

    /// <summary>The rule is asked whenever a token of one of the parts is cancelled.</summary>
    public static Cancellation Of(IEnumerable<Cancellation> parts, Func<bool> rule) =>
        parts.SelectMany(part => part._tokens).Distinct().ToArray() is [_, ..] tokens ? new(tokens, rule) : None;

    /// <summary>Cancels the source when this is requested, until the results are disposed of.</summary>
    public CancellationTokenRegistration[] Link(CancellationTokenSource source) =>
        Array.ConvertAll(_tokens, token => token.Register(() =>
            {
                if (IsRequested)
                    source.Cancel();
            }));
}
