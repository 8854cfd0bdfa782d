using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A verb of a document and one more operand.</summary>
internal abstract class PairVerb : DataVerb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _second;

    protected PairVerb(string name, string description, string second, string secondDescription)
        : base(name, description)
    {
        _file = FileOperand();
        _second = Operand<string>(second, secondDescription);
    }

    protected override int Run() => Run(Value(_file), Value(_second));

    protected abstract int Run(string file, string second);
}

internal sealed class QueryVerb : PairVerb
{
    private readonly Option<bool> _paths;

    public QueryVerb()
        : base(
            "query",
            "Print the list that a JSONPath query selects."
                + " Example: dynfunc query jobs.json '$.jobs[?@.id == 2]'"
                + " Example: dynfunc query values.yaml '$..image' --paths --raw",
            "JSONPATH",
            "An RFC 9535 query. With --raw, each match gets a line."
        ) => _paths = Flag("--paths", "Print where the matches are, and not their values.");

    protected override int Run(string file, string second)
    {
        var (query, document) = (PathOperand.QueryOf(second), Load(file));
        var matches = Parsed.GetValue(_paths) ? document.QueryPaths(query) : document.Query(query);
        return PrintMatches(matches);
    }
}

internal sealed class ReshapeVerb : PairVerb
{
    private readonly Expressions _expressions;

    public ReshapeVerb()
        : base(
            "reshape",
            "Fill a template from a document. Example: dynfunc reshape order.json invoice.json",
            "TEMPLATE_FILE",
            "A document whose strings are expressions."
        ) => _expressions = new Expressions(this);

    // A template may well name what one document lacks, so it is checked only on request.
    protected override int Run(string file, string second) =>
        Print(Load(file).Reshape(Load(second), IsStrict ? _expressions.Checked() : [_expressions.Named]));
}

internal sealed class PatchVerb : PairVerb
{
    public PatchVerb()
        : base(
            "patch",
            "Apply a JSON Patch, all or nothing. Example: dynfunc patch old.json changes.json",
            "PATCH_FILE",
            "An RFC 6902 list of operations."
        ) => OfferInPlace();

    protected override int Run(string file, string second) => Change(file, document => document.Patch(Load(second)));
}

internal sealed class DiffVerb()
    : PairVerb(
        "diff",
        "Print the JSON Patch from one file to another; exit 1 if they differ. Example: dynfunc diff old.json new.json",
        "OTHER_FILE",
        "The file that the patch leads to."
    )
{
    protected override int Run(string file, string second)
    {
        var patch = Load(file).Diff(Load(second));
        Print(patch);
        return patch.Count == 0 ? Program.Success : Program.AbsentOrDifferent;
    }
}
