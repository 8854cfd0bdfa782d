using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>A verb that lays files over each other.</summary>
internal abstract class LayeringVerb : DataVerb
{
    private readonly Argument<string[]> _files;
    private readonly Option<string> _lists;
    private readonly Option<string> _nulls;

    protected LayeringVerb(string name, string description, string files)
        : base(name, description)
    {
        _files = Operand<string[]>("FILE", files, ArgumentArity.OneOrMore);
        _lists = Setting("--lists", "replace|append|union|index|key:NAME", "How lists merge. The default is replace.");
        _nulls = Setting("--nulls", "keep|skip|delete", "What a null in a later file does. The default is keep.");
    }

    protected string[] Files => Value(_files);

    protected MergeOptions Merging(bool ignoreCase) =>
        new()
        {
            IgnoreCase = ignoreCase,
            Lists = Parsed.GetValue(_lists) switch
            {
                null or "replace" => ListMerge.Replace,
                "append" => ListMerge.Append,
                "union" => ListMerge.Union,
                "index" => ListMerge.ByIndex,
                ['k', 'e', 'y', ':', _, ..] key => ListMerge.ByKey(key[4..]),
                _ => throw new UsageException("--lists takes replace, append, union, index or key:NAME."),
            },
            Nulls = Parsed.GetValue(_nulls) switch
            {
                null or "keep" => NullMerge.Keep,
                "skip" => NullMerge.Skip,
                "delete" => NullMerge.Delete,
                _ => throw new UsageException("--nulls takes keep, skip or delete."),
            },
        };
}

internal sealed class MergeVerb : LayeringVerb
{
    private readonly Option<bool> _ignoreCase;

    public MergeVerb()
        : base(
            "merge",
            "Merge files deeply."
                + " Example: dynfunc merge base.json production.json --lists key:name"
                + " Example: dynfunc merge values.yaml changes.json --in-place",
            "Files of any format; a later one wins."
        )
    {
        _ignoreCase = Flag("--ignore-case", "Match keys in any case, and keep their first spelling.");
        OfferInPlace("the first file");
    }

    protected override int Run()
    {
        var options = Merging(Parsed.GetValue(_ignoreCase));
        return Change(Files[0], first =>
            Files[1..].Aggregate(first, (below, file) => below.Extend(Load(file), options))
        );
    }
}
