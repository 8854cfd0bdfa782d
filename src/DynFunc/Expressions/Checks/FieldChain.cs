namespace DynFunc;

/// <summary>A field that an expression reads from a row, such as <c>to.city</c>.</summary>
/// <param name="Steps">A member or a literal index for each name, the first one first.</param>
/// <param name="IsGuarded">
/// Whether the expression allows for its absence, as <c>exists(x)</c> and <c>x ?? 0</c> do.
/// </param>
/// <param name="WholeText">The key that the whole expression may mean instead.</param>
internal sealed record FieldChain(Node[] Steps, bool IsGuarded, string? WholeText)
{
    public static FieldChain[] In(LambdaNode lambda, bool isWhole)
    {
        var row = lambda.Parameters[0];
        string? wholeText = (lambda.Body as WholeTextNode)?.Text;
        var uses = VariableUse.In(lambda.Body, isWhole ? [row, VariableNode.Root] : [row]);
        var chains = uses.Where(ReadsField).Select(use => Of(use, wholeText)).ToList();

        // A field that is tested for anywhere may be absent everywhere, as in `exists(a) and a > 1`.
        string[] guarded = [.. chains.Where(chain => chain.IsGuarded).Select(chain => chain.Path(chain.Steps.Length))];
        bool IsTestedFor(FieldChain chain) =>
            Enumerable.Range(1, chain.Steps.Length).Any(count => guarded.Contains(chain.Path(count)));
        return chains.Count == 0 && wholeText is not null
            ? [new([], true, wholeText)]
            : [.. chains.Select(chain => chain with { IsGuarded = IsTestedFor(chain) })];
    }

    /// <summary>The chain for a path, as far as its keys go.</summary>
    public static FieldChain Of(DynPath path) =>
        new(
            [.. path.LeadingKeys.Select(key => new IndexNode(VariableNode.It, new LiteralNode(key)))],
            false,
            path.ToString()
        );

    public static string NameOf(Node step) => step is MemberNode member ? member.Name : ((IndexNode)step).Key!;

    public string Path(int count) =>
        Steps.Take(count).Aggregate("", (path, step) => PathText.Join(path, PathText.Of(new Slot(NameOf(step)))));

    private static bool ReadsField(VariableUse use) =>
        use.Steps.Length > 0 && use.Steps.OfType<MemberNode>().All(member => StaticMembers.ReaderOf(member) is null);

    private static FieldChain Of(VariableUse use, string? wholeText) =>
        use.Steps is [_, .., MemberNode { Name: "HasValue" }]
            ? new(use.Steps[..^1], IsGuarded: true, wholeText)
            : new(use.Steps, use.IsGuarded, wholeText);
}
