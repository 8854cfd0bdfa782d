using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>The arguments that the expressions of a step are called with.</summary>
internal delegate object?[] StepArguments(Option step);

/// <summary>The steps of rows, each an option and one streamed operation of the library.</summary>
internal sealed class RowSteps(DataVerb verb)
{
    public WideningSteps Widening { get; } = new(verb);

    private readonly Option<string> _where = verb.Setting(
        "--where",
        "EXPR",
        "Keep the rows for which the expression is true."
    );
    private readonly Option<string> _groupBy = verb.Setting(
        "--group-by",
        "KEYS",
        "Give a row for each group, by keys such as 'city, year: at.Year'. Alone, it counts."
    );
    private readonly Option<string> _summarize = verb.Setting(
        "--summarize",
        "MAP_EXPR",
        "Measure each group, or all rows, as in 'n: Count(), sum: Sum(total)'."
    );
    private readonly Option<string> _sort = verb.Setting(
        "--sort",
        "KEYS",
        "Sort by keys such as 'total desc, id'. Without --take, this holds the rows."
    );
    private readonly Option<string> _skip = verb.Setting("--skip", "N", "Pass over N rows.");
    private readonly Option<string> _take = verb.Setting("--take", "N", "Stop after N rows.");
    private readonly Option<string> _select = verb.Setting(
        "--select",
        "EXPR",
        "Write a value, or fields such as 'id, sum: total', in place of each row."
    );
    private readonly Option<bool> _distinct = verb.Flag(
        "--distinct",
        "Of the rows that are left, write equal ones once."
    );

    public bool ReadsAllFirst => Summarizes || Has(_sort);

    public bool MayStopEarly => Has(_take) && !ReadsAllFirst && (Has(_where) || Widening.IsUsed);

    private bool Summarizes => Has(_groupBy) || Has(_summarize);

    public IEnumerable<Dyn> Apply(IEnumerable<Dyn> rows, RowWarnings warnings)
    {
        var (skip, take) = (verb.Count(_skip), verb.Count(_take));
        var select = verb.Parsed.GetValue(_select) is { } fields ? Expressions.ParseFields(fields, _select.Name) : null;
        rows = UpToWhere(rows, warnings.ArgumentsOf);
        if (Summarizes)
            rows = Summarize(rows, warnings.ArgumentsOf);
        string? keys = verb.Parsed.GetValue(_sort);
        if (keys is not null)
            rows = Expressions.Parsing(_sort.Name, keys, () => rows.SortBy(keys, warnings.ArgumentsOf(_sort)));

        if (take is not null)
            rows = rows.Take((int)Math.Min((skip ?? 0L) + take.Value, int.MaxValue));
        if (skip is not null)
            rows = rows.Skip(skip.Value);
        if (keys is not null && take is not null)
            rows = warnings.CheckTaken(_sort, keys, rows);
        if (select is not null)
            rows = rows.Map(select, warnings.ArgumentsOf(_select));
        if (!verb.Parsed.GetValue(_distinct))
            return rows;
        return take is null ? rows.UniqBy("it") : warnings.DistinctAfterTake(rows, take.Value);
    }

    public IEnumerable<Dyn> UpToWhere(IEnumerable<Dyn> rows, StepArguments argumentsOf)
    {
        rows = Widening.Apply(rows, argumentsOf);
        return verb.Parsed.GetValue(_where) is { } where
            ? rows.Filter(Expressions.Parse(where, _where.Name), argumentsOf(_where))
            : rows;
    }

    /// <summary>The options that a warning of a step may be about.</summary>
    public string NameOf(Option step) => step == _groupBy && Has(_summarize) ? "--group-by or --summarize" : step.Name;

    /// <summary>Whether a step gets rows of the input, of which an earlier step may have left some out.</summary>
    public bool SeesOnlySomeRows(Option step)
    {
        if (Widening.IsUpToJoin(step) || SeesGroups(step))
            return false;
        bool isCut = step == _select && (Has(_skip) || Has(_take));
        bool isFiltered = Has(_where) && step != _where && !Widening.IsAdd(step);
        return isCut || isFiltered || Widening.DropsRows;
    }

    /// <summary>
    /// Where the order of the steps explains why one lacks a field, a sentence that starts with a space.
    /// </summary>
    public string WhyLacking(Option step, string field)
    {
        string select = step == _select ? "" : verb.Parsed.GetValue(_select) ?? "";
        if (select.Contains($"as {field}") || select.Contains($"{field}:"))
            return " --select applies last; make the field with --add.";
        return SeesGroups(step) ? " After grouping, rows have only their keys and measures." : "";
    }

    /// <summary>One row, which is computed only when the later steps have been found right.</summary>
    private static IEnumerable<Dyn> Later(Func<Dyn> row)
    {
        yield return row();
    }

    private bool Has(Option<string> step) => verb.Parsed.GetValue(step) is not null;

    private bool SeesGroups(Option step) => Summarizes && (step == _sort || step == _select);

    private IEnumerable<Dyn> Summarize(IEnumerable<Dyn> rows, StepArguments argumentsOf)
    {
        var measures = Expressions.ParseFields(verb.Parsed.GetValue(_summarize) ?? "{count: Count()}", _summarize.Name);
        return verb.Parsed.GetValue(_groupBy) is { } keys
            ? rows.Summarize(Expressions.ParseFields(keys, _groupBy.Name), measures, argumentsOf(_groupBy))
            : Later(() => rows.Summarize(measures, argumentsOf(_summarize)));
    }
}
