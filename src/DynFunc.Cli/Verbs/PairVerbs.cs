using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A verb of a document and one more operand.</summary>
internal abstract class PairVerb : Verb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _second;

    protected PairVerb(string name, string description, string second, string secondDescription)
        : base(name, description)
    {
        _file = FileOperand();
        _second = Operand<string>(second, secondDescription);
    }

    protected override int Run() => Run(Load(_file), Value(_second));

    protected abstract int Run(Dyn document, string second);
}

internal sealed class QueryVerb()
    : PairVerb(
        "query",
        "Print the list that a JSONPath query selects. Example: dynfunc query jobs.json '$.jobs[?@.id == 2]'",
        "JSONPATH",
        "An RFC 9535 query."
    )
{
    protected override int Run(Dyn document, string second) => Print(document.Query(second));
}

internal sealed class ReshapeVerb()
    : PairVerb(
        "reshape",
        "Fill a template from a document. Example: dynfunc reshape order.json invoice.json",
        "TEMPLATE_FILE",
        "JSON whose strings are expressions."
    )
{
    protected override int Run(Dyn document, string second) => Print(document.Reshape(Load(second)));
}

internal sealed class PatchVerb()
    : PairVerb(
        "patch",
        "Apply a JSON Patch, all or nothing. Example: dynfunc patch old.json changes.json",
        "PATCH_FILE",
        "An RFC 6902 list of operations."
    )
{
    protected override int Run(Dyn document, string second) => Print(document.Patch(Load(second)));
}

internal sealed class DiffVerb()
    : PairVerb(
        "diff",
        "Print the JSON Patch from one file to another; exit 1 if they differ. Example: dynfunc diff old.json new.json",
        "OTHER_FILE",
        "The file that the patch leads to."
    )
{
    protected override int Run(Dyn document, string second)
    {
        var patch = document.Diff(Load(second));
        Print(patch);
        return patch.Count == 0 ? Program.Success : Program.AbsentOrDifferent;
    }
}
