namespace DynFunc.Cli;

/// <summary>
/// The opened inputs of a command that streams. The rows are the library's own, unwrapped, so that its operations know
/// each row's file and line.
/// </summary>
internal sealed class RowSource : IDisposable
{
    private const int SmallFile = 4096;

    private readonly DataVerb _verb;
    private readonly List<Opened> _opened = [];

    public RowSource(DataVerb verb, IEnumerable<Input> inputs)
    {
        _verb = verb;
        foreach (var input in inputs)
        {
            var stored = input.Open();
            _opened.Add(new(input, stored.CanSeek ? stored : new WatchedStream(stored, input.File)));
        }
    }

    public IEnumerable<Dyn> Read(Action<DynException>? onBadRow = null)
    {
        // An empty file is valid JSON Lines, and also what a failed export leaves.
        foreach (var (input, stored) in _opened)
        {
            if (stored is { CanSeek: true, Length: < SmallFile } && IsEmpty(input))
                _verb.Warn($"{input.File} is empty: it has no rows.");
        }

        if (!Console.IsErrorRedirected)
            Progress.Start(() => _opened.Sum(file => file.Stored.Position), TotalBytes());
        IEnumerable<Dyn>? all = null;
        foreach (var (input, stored) in _opened)
        {
            var rows = Dyn.ReadRows(input.Unpacked(stored), input.Options(onBadRow));
            all = all is null ? rows : all.Concat(rows);
        }

        return all!;
    }

    /// <summary>
    /// The first rows of each input once more, without messages. Of a pipe, only its start is at hand.
    /// </summary>
    public IEnumerable<Dyn> ReadAgain(int count) =>
        _opened.SelectMany(file => Quietly(file.Input, (file.Stored as WatchedStream)?.Head()).Take(count));

    public void Dispose()
    {
        Progress.Stop();
        _opened.ForEach(file => file.Stored.Dispose());
    }

    private static bool IsEmpty(Input input)
    {
        bool hasBadRow = false;
        using var stream = input.Unpacked(input.Open());
        using var rows = Dyn.ReadRows(stream, input.Options(_ => hasBadRow = true, isQuiet: true)).GetEnumerator();
        return !rows.MoveNext() && !hasBadRow;
    }

    private static IEnumerable<Dyn> Quietly(Input input, Stream? head)
    {
        using var stream = input.Unpacked(head ?? input.Open());
        using var rows = Dyn.ReadRows(stream, input.Options(_ => { }, isQuiet: true)).GetEnumerator();
        while (Advances(rows))
            yield return rows.Current;
    }

    /// <summary>
    /// What is kept of a pipe ends in the middle of a row, and a file may be broken past what was read.
    /// </summary>
    private static bool Advances(IEnumerator<Dyn> rows)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception e) when (e is DynException or UsageException)
        {
            return false;
        }
    }

    private long? TotalBytes() =>
        _opened.TrueForAll(file => file.Stored.CanSeek) ? _opened.Sum(file => file.Stored.Length) : null;

    private sealed record Opened(Input Input, Stream Stored);
}
