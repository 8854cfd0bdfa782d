using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A verb that changes one path, in the output or in the file itself.</summary>
internal abstract class EditVerb : Verb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _path;
    private readonly Option<bool> _inPlace;

    protected EditVerb(string name, string description)
        : base(name, description)
    {
        _file = FileOperand();
        _path = Operand<string>("PATH", "Such as db.hosts[0].port or rows[*].done.");
        _inPlace = Flag("--in-place", "Change the file and print nothing. Its comments, layout and encoding stay.");
    }

    /// <summary>Sets the value; Missing removes.</summary>
    protected int Edit(Dyn value)
    {
        var (file, path) = (Value(_file), DynPath.Parse(Value(_path)));
        if (!Parsed.GetValue(_inPlace))
            return Print(Noting(Load(file), path, value).Set(path, value));
        if (IsStandardInput(file))
            throw new UsageException("--in-place needs a file, not standard input.");

        var text = DynText.Load(file, ReadOptions);
        Noting(text.Value, path, value);
        if (text.Set(path, value) is var edited && edited != text)
            edited.Save(file);
        return Program.Success;
    }

    private static Dyn Noting(Dyn document, DynPath path, Dyn value)
    {
        if (!value.Exists && !document.Has(path))
            Program.Warn($"Nothing to remove at {path}.");
        return document;
    }
}

internal sealed class SetVerb : EditVerb
{
    private readonly Argument<string> _value;
    private readonly Option<bool> _string;

    public SetVerb()
        : base(
            "set",
            "Set the value at a path, creating its parents. Example: dynfunc set appsettings.json Db.Port 5433 --in-place"
        )
    {
        _value = Operand<string>("VALUE", "JSON such as 5, true or [1,2]; anything else is text.");
        _string = Flag("--string", "Take VALUE as text even if it is JSON.");
    }

    protected override int Run() => Edit(Parsed.GetValue(_string) ? Value(_value) : ParseValue(Value(_value), "VALUE"));
}

internal sealed class RemoveVerb()
    : EditVerb("remove", "Remove the value at a path. Example: dynfunc remove appsettings.json Db.Password")
{
    protected override int Run() => Edit(Dyn.Missing);
}
