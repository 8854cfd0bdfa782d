using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>
/// Passes on what the library's checks find. Those see only the rows that reach their step, and report only after the
/// last, so where rows were left out or never read, the start of the input gets a second look.
/// </summary>
internal sealed class RowWarnings(DataVerb verb, RowSteps steps, RowSource source, Expressions expressions)
{
    private const int FewRows = 200;
    private const int ManyRows = 100_000;

    private readonly HashSet<Option> _faulted = [];
    private HashSet<string>? _given;

    public object?[] ArgumentsOf(Option step) => expressions.Checked(problem => Report(step, problem));

    /// <summary>Checks the steps that --take may have ended early. Only a suspicion is worth a longer read.</summary>
    public void CheckSample()
    {
        if (ProblemsIn(FewRows).Count == 0)
            return;
        foreach (var (step, problem) in ProblemsIn(ManyRows))
            Report(step, problem);
    }

    /// <summary>
    /// The distinct rows, with a warning if they are fewer than --take asked for only because it came first.
    /// </summary>
    public IEnumerable<Dyn> DistinctAfterTake(IEnumerable<Dyn> rows, int take)
    {
        var (taken, given) = (0, 0);
        foreach (var row in rows.Select(Counted).UniqBy("it"))
        {
            given++;
            yield return row;
        }

        if (taken == take && given < take)
            verb.Warn(
                "--distinct applies after --take. For that many distinct rows, pipe them to dynfunc rows --take."
            );

        Dyn Counted(Dyn row)
        {
            taken++;
            return row;
        }
    }

    /// <summary>Checks the rows that a sort with --take kept, before any is written.</summary>
    public IEnumerable<Dyn> CheckTaken(Option sort, string keys, IEnumerable<Dyn> rows)
    {
        Dyn[] kept = [.. rows];
        if (!_faulted.Contains(sort) && NullsFirst.Warning(keys, kept, expressions.Named) is { } message)
            verb.Warn($"{sort.Name}: {message}");
        foreach (var row in kept)
            yield return row;
    }

    private List<(Option Step, DynException Problem)> ProblemsIn(int count)
    {
        var problems = new List<(Option, DynException)>();
        var rows = steps.UpToWhere(source.ReadAgain(count), step =>
            expressions.Checked(problem => problems.Add((step, problem)))
        );
        Search(rows, _ => false);
        return problems;
    }

    private void Report(Option step, DynException problem)
    {
        _faulted.Add(step);
        string message = $"{steps.NameOf(step)}: {problem.Message}";
        if (problem is DynPathException)
        {
            bool isPartial = steps.SeesOnlySomeRows(step);
            if (isPartial && AnyRowHas(problem.Path))
                return;
            message += steps.WhyLacking(step, problem.Path);
            if (isPartial && source.ReadAgain(ManyRows + 1).Count() > ManyRows)
                message += " Of the rows that were left out, only the first were searched.";
        }

        if ((_given ??= []).Add(message))
            verb.Warn(message);
    }

    private bool AnyRowHas(string field) =>
        steps.Widening.OtherSideHas(field)
        || Search(steps.Widening.KeepingAll(source.ReadAgain(ManyRows), expressions.Named), row => row.Has(field));

    private static bool Search(IEnumerable<Dyn> rows, Func<Dyn, bool> test)
    {
        try
        {
            return rows.Any(test);
        }
        catch (DynException)
        {
            // A step may fail on a row that the command itself never gave it.
            return false;
        }
    }
}
