using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class GetVerb : DataVerb
{
    private readonly Argument<string> _file;
    private readonly Argument<string?> _path;
    private readonly Option<string> _default;

    public GetVerb()
        : base(
            "get",
            "Print the value at a path, or convert a file."
                + " Example: dynfunc get appsettings.json Db.Port"
                + " Example: dynfunc get compose.yaml --to toml"
        )
    {
        _file = FileOperand();
        _path = Operand<string?>(
            "PATH",
            "Such as db.hosts[0].port or rows[*].id, or a JSONPath query. Without it, the whole document.",
            ArgumentArity.ZeroOrOne
        );
        _default = Setting("--default", "JSON", "What to print where the path is absent or null.");
    }

    protected override int Run()
    {
        var (path, document) = (new PathOperand(Value(_path) ?? ""), Load(_file));
        bool found = path.TryGet(document, out var value);
        if ((!found || value.IsNull) && Parsed.GetValue(_default) is { } fallback)
            return Print(ValueOperand.Parse(fallback, "--default"));
        if (found)
            return path.Iterates ? PrintMatches(value) : Print(value);
        Messages.Warning(path.WhyAbsent(document));
        return Program.AbsentOrDifferent;
    }
}
