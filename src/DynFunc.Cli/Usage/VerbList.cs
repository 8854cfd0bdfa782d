namespace DynFunc.Cli;

/// <summary>The verbs by name. Only the one that is asked for is built, which saves start-up time.</summary>
internal static class VerbList
{
    private const string Names =
        "get eval describe query pick omit reshape rows set remove merge diff patch config completion";

    public static IEnumerable<Verb> All => Names.Split(' ').Select(Find);

    public static Verb Find(string name) =>
        name switch
        {
            "get" => new GetVerb(),
            "eval" => new EvalVerb(),
            "describe" => new DescribeVerb(),
            "query" => new QueryVerb(),
            "pick" => new PickVerb(keep: true),
            "omit" => new PickVerb(keep: false),
            "reshape" => new ReshapeVerb(),
            "rows" => new RowsVerb(),
            "set" => new SetVerb(),
            "remove" => new RemoveVerb(),
            "merge" => new MergeVerb(),
            "diff" => new DiffVerb(),
            "patch" => new PatchVerb(),
            "config" => new ConfigVerb(),
            "completion" => new CompletionVerb(),
            _ => throw Unknown(name),
        };

    private static UsageException Unknown(string name)
    {
        string suggestion = Suggestions.For(name, [.. Names.Split(' '), "help", "--help", "--version"]);
        string hint = suggestion.Length > 0 ? suggestion : " The verb comes first, as in dynfunc get FILE PATH.";
        return new($"Unknown verb {name.Split('=')[0]}.{hint}\nSee dynfunc --help.");
    }
}
