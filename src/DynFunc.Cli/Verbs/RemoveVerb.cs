using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class RemoveVerb : DataVerb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _path;

    public RemoveVerb()
        : base("remove", "Remove the value at a path. Example: dynfunc remove appsettings.json Db.Password --in-place")
    {
        _file = FileOperand();
        _path = Operand<string>("PATH", "Such as db.hosts[0].port or rows[*].done, or a JSONPath query.");
        OfferInPlace();
    }

    protected override int Run()
    {
        var path = new PathOperand(Value(_path));
        return Change(
            Value(_file),
            document => Remove(document, path),
            path.Path is { } plain ? text => text.Remove(plain) : null
        );
    }

    private Dyn Remove(Dyn document, PathOperand operand)
    {
        if (operand.Path is not { } path)
        {
            if (!operand.TryGet(document, out _))
                Warn($"Nothing to remove at {operand.Text}.");
            return document.RemoveAll(operand.Text);
        }

        if (!document.Has(path))
            Warn($"Nothing to remove at {path}.{Suggestions.For(document, path)}");
        return document.Remove(path);
    }
}
