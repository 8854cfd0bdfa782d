using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class RowsVerb : DataVerb
{
    private readonly Argument<string[]> _files;
    private readonly RowSteps _steps;
    private readonly Option<bool> _skipBad;
    private readonly Expressions _expressions;

    public RowsVerb()
        : base(
            "rows",
            "Stream rows through filters, joins, groups and sorts."
                + " Example: dynfunc rows orders.jsonl --where 'total > 100' --take 5"
                + " Example: dynfunc rows sales.csv --group-by city --summarize 'sum: Sum(total)'"
                + " Example: dynfunc rows orders.jsonl --join customers.json --on customer=id --to csv"
                + " Example: dynfunc rows orders.jsonl --where 'status == @s' --arg s=\"$STATUS\""
        )
    {
        _files = Operand<string[]>(
            "FILE",
            "JSON Lines, a top-level array, CSV or YAML; - or none for standard input. The steps below apply in their order here.",
            ArgumentArity.OneOrMore
        );
        _steps = new RowSteps(this);
        _skipBad = Flag("--skip-bad", "Report a row that cannot be read, and go on.");
        _expressions = new Expressions(this);
    }

    protected override int Run()
    {
        using var source = new RowSource(this, Value(_files).Select(Inputs.Find));
        var warnings = new RowWarnings(this, _steps, source, _expressions);
        var read = source.Read(Parsed.GetValue(_skipBad) ? error => Messages.Warning(error.Message) : null);
        var rows = _steps.Apply(read, warnings);
        try
        {
            // Rows that are held anyway can all be looked through for their columns.
            Output.Print(_steps.ReadsAllFirst && Output.Format is "csv" or "tsv" ? rows.ToArray() : rows);
        }
        catch (DynTypeException e) when (_steps.Widening.Adds && e.Message.Contains("Expected a map, found"))
        {
            throw new UsageException($"{e.Message} --add takes named fields, as in 'net: price * qty'.");
        }

        if (_steps.MayStopEarly)
            warnings.CheckSample();
        return Program.Success;
    }
}
