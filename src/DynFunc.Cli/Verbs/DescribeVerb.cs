using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class DescribeVerb : DataVerb
{
    private readonly Argument<string> _file;

    public DescribeVerb()
        : base(
            "describe",
            "Print each path with its kinds and counts, and no values. Example: dynfunc describe unknown.json --to table"
        ) => _file = FileOperand();

    protected override int Run()
    {
        var input = Inputs.Find(Value(_file));
        if (input.Format is "yaml" or "toml" or "xml")
            return Print(input.Load().Describe());
        if (input.Format == "json" && !IsArrayFile(input))
            return Print(input.LoadValueOrLines().Describe());
        using var source = new RowSource(this, [input]);
        return Print(source.Read().Describe());
    }

    private static bool IsArrayFile(Input input)
    {
        // A pipe has no length, and what is read from it here would be lost.
        if (
            input.IsStandardInput
            || new FileInfo(input.File) is not { Exists: true, Length: > 0 } or { LinkTarget: not null }
        )
            return false;
        using var text = new StreamReader(input.Unpacked(input.Open()));
        return text.Read() == '[';
    }
}
