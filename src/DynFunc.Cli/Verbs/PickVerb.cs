using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class PickVerb : DataVerb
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
        _paths = Operand<string[]>(
            "PATH",
            "Paths, which may have wildcards, or JSONPath queries.",
            ArgumentArity.OneOrMore
        );
        if (!keep)
            OfferInPlace();
    }

    protected override int Run()
    {
        var operands = Array.ConvertAll(Value(_paths), text => new PathOperand(text));
        return Change(Value(_file), document =>
        {
            DynPath[] paths = [.. operands.SelectMany(operand => operand.PathsIn(document))];
            var result = _keep ? document.Pick(paths) : document.Omit(paths);
            WarnOfMisspellings(document, paths);
            return result;
        });
    }

    /// <summary>An absent path is no mistake, unless a key that was not asked for is spelled almost like it.</summary>
    private void WarnOfMisspellings(Dyn document, DynPath[] paths)
    {
        DynPath[] absent = Array.FindAll(paths, path => !document.Has(path));
        var others = absent.Length == 0 ? document : document.Omit([.. paths.Except(absent)]);
        foreach (var path in absent)
        {
            if (Suggestions.For(others, path) is { Length: > 0 } suggestion)
                Warn($"Nothing to {Name} at {path}.{suggestion}");
        }
    }
}
