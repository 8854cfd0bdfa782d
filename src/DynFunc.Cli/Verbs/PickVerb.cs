using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class PickVerb : Verb
{
    private readonly Argument<string> _file;
    private readonly Argument<string[]> _paths;
    private readonly bool _keep;

    public PickVerb(bool keep)
        : base(
            keep ? "pick" : "omit",
            keep
                ? "Keep only some paths. Example: dynfunc pick user.json name contacts.email"
                : "Drop some paths. Example: dynfunc omit user.json '**.password'"
        )
    {
        _keep = keep;
        _file = FileOperand();
        _paths = Operand<string[]>("PATH", "One or more paths, which may have wildcards.", ArgumentArity.OneOrMore);
    }

    protected override int Run() => Print(_keep ? Load(_file).Pick(Value(_paths)) : Load(_file).Omit(Value(_paths)));
}
