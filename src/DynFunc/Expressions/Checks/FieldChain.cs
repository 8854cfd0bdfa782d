namespace DynFunc;

/// <summary>A field that an expression reads from a row, such as <c>to.city</c>.</summary>
/// <param name="Steps">A member or a literal index for each name, the first one first.</param>
/// <param name="IsGuarded">
/// Whether the expression allows for its absence, as <c>exists(x)</c> and <c>x ?? 0</c> do.
/// </param>
/// <param name="WholeText">The key that the whole expression may mean instead.</param>
internal sealed record FieldChain(Node[] Steps, bool IsGuarded, string? WholeText)
{
    private static readonly string[] s_guards =
    [
        "exists",
        "Kind",
        "try",
        "np",
        "string.IsNullOrEmpty",
        "string.IsNullOrWhiteSpace",
    ];

    public static FieldChain[] In(LambdaNode lambda, bool isWhole)
    {
        var row = lambda.Parameters[0];
        string? wholeText = (lambda.Body as WholeTextNode)?.Text;
        var chains = new List<FieldChain>();
        Visit(lambda.Body, isGuarded: false, isShadowed: false);

        // A field that is tested for anywhere may be absent everywhere, as in `exists(a) and a > 1`.
        string[] guarded = [.. chains.Where(chain => chain.IsGuarded).Select(chain => chain.Path(chain.Steps.Length))];
        bool IsTestedFor(FieldChain chain) =>
            Enumerable.Range(1, chain.Steps.Length).Any(count => guarded.Contains(chain.Path(count)));
        return chains.Count == 0 && wholeText is not null
            ? [new([], true, wholeText)]
            : [.. chains.Select(chain => chain with { IsGuarded = IsTestedFor(chain) })];

        void Visit(Node node, bool isGuarded, bool isShadowed)
        {
            var (start, steps) = Split(node);
            bool isOfRow = (start == row && !isShadowed) || (isWhole && start == VariableNode.Root);
            if (isOfRow && steps.Length > 0)
            {
                bool asksForValue = steps is [_, .., MemberNode { Name: "HasValue" }];
                if (
                    !Array.Exists(steps, step =>
                        step is MemberNode member && StaticMembers.ReaderOf(member) is not null
                    )
                )
                    chains.Add(new(asksForValue ? steps[..^1] : steps, isGuarded || asksForValue, wholeText));
                return;
            }

            isShadowed |= node is LambdaNode inner && inner.Parameters.Contains(row);
            foreach (var (index, operand) in node.Operands.Index())
                Visit(operand, Guards(node, index) || (isGuarded && node is not LambdaNode), isShadowed);
        }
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

    private static (Node Start, Node[] Steps) Split(Node node)
    {
        var steps = new Stack<Node>();
        for (; node is MemberNode or IndexNode { Key: not null }; node = node.Operands[0])
            steps.Push(node);
        return (node, [.. steps]);
    }

    private static bool Guards(Node parent, int operand) =>
        parent switch
        {
            BinaryNode { Operator: "??" } => true,
            BinaryNode { Operator: "==" or "!=" } => parent.Operands[1 - operand] is LiteralNode { Value.IsNull: true },
            CallNode call => operand == 0 && s_guards.Contains(call.Function.Name),
            _ => false,
        };
}
