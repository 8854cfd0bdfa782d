using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class GetVerb : Verb
{
    private readonly Argument<string> _file;
    private readonly Argument<string?> _path;
    private readonly Option<string> _default;
    private readonly Option<bool> _raw;

    public GetVerb()
        : base("get", "Print the value at a path. Example: dynfunc get appsettings.json Db.Port")
    {
        _file = FileOperand();
        _path = Operand<string?>(
            "PATH",
            "Such as db.hosts[0].port or rows[*].id. Without it, the whole document.",
            ArgumentArity.ZeroOrOne
        );
        _default = Setting("--default", "JSON", "What to print where the path is absent or null.");
        _raw = Flag("--raw", "Print a string without quotes.");
    }

    protected override int Run()
    {
        var (document, path) = (Load(_file), DynPath.Parse(Value(_path) ?? ""));
        bool found = document.TryGet(path, out var value);
        if ((!found || value.IsNull) && Parsed.GetValue(_default) is { } fallback)
            value = ParseValue(fallback, "--default");
        else if (!found)
            return Absent(document, path);

        if (value.Kind != DynKind.String || !Parsed.GetValue(_raw))
            return Print(value);
        Streams.WriteLine(value.ToString());
        return Program.Success;
    }

    private static int Absent(Dyn document, DynPath path)
    {
        try
        {
            document.Require(path);
        }
        catch (DynPathException e)
        {
            Program.Warn(e.Message);
        }

        return Program.AbsentOrDifferent;
    }
}
