using System.CommandLine;
using System.Globalization;

namespace DynFunc.Cli;

internal sealed class RowsVerb : Verb
{
    private readonly Argument<string> _file;
    private readonly Option<string> _where;
    private readonly Option<string> _select;
    private readonly Option<string> _sort;
    private readonly Option<string> _take;
    private readonly Option<bool> _skipBad;

    public RowsVerb()
        : base(
            "rows",
            "Stream rows and write JSON Lines. Example: dynfunc rows orders.jsonl --where 'total > 100' --select 'new(id, total)'"
        )
    {
        _file = Operand<string>("FILE", "JSON Lines or one top-level array, or - for standard input.");
        _where = Setting("--where", "EXPR", "Keep the rows for which the expression is true.");
        _sort = Setting("--sort", "KEYS", "Sort by keys such as 'total desc, id'. This holds the kept rows in memory.");
        _take = Setting("--take", "N", "Stop after N rows.");
        _select = Setting("--select", "EXPR", "Write the expression's value in place of each row. It applies last.");
        _skipBad = Flag("--skip-bad", "Report a row that is not valid JSON and go on.");
    }

    protected override int Run()
    {
        string file = Value(_file);
        var options = new ReadOptions
        {
            Encoding = Encoding,
            OnBadRow = Parsed.GetValue(_skipBad) ? error => Program.Warn(error.Message) : null,
        };
        var rows = IsStandardInput(file)
            ? Dyn.ReadRows(Console.OpenStandardInput(), options)
            : NotingEmpty(Dyn.ReadRows(file, options), file);
        if (!Console.IsErrorRedirected)
            rows = Progress.Show(rows);
        if (Parsed.GetValue(_where) is { } where)
            rows = rows.Filter(where);
        if (Parsed.GetValue(_sort) is { } keys)
            rows = Sorted(rows, keys);
        if (Parsed.GetValue(_take) is { } take)
            rows = rows.Take(
                int.TryParse(take, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                    ? count
                    : throw new UsageException("--take needs a whole number from 0.")
            );
        if (Parsed.GetValue(_select) is { } select)
            rows = rows.Map(select);

        var output = Streams.OpenOutput();
        if (Console.IsOutputRedirected)
        {
            Dyn.WriteRows(output, rows, WriteOptions);
            return Program.Success;
        }

        // On a terminal each row shows as soon as it is found.
        foreach (var row in rows)
        {
            Progress.Clear();
            Dyn.WriteRows(output, [row], WriteOptions);
        }

        return Program.Success;
    }

    /// <summary>An empty file is valid JSON Lines, and also what a failed export leaves.</summary>
    private static IEnumerable<Dyn> NotingEmpty(IEnumerable<Dyn> rows, string file)
    {
        bool any = false;
        foreach (var row in rows)
        {
            any = true;
            yield return row;
        }

        if (!any)
            Program.Warn($"{file} is empty: it has no rows.");
    }

    private static IEnumerable<Dyn> Sorted(IEnumerable<Dyn> rows, string keys)
    {
        // Sorting nothing first reports a mistake in the keys before a long read.
        _ = Dyn.List().SortBy(keys);
        foreach (var row in Dyn.From(rows.ToList()).SortBy(keys))
            yield return row;
    }
}
