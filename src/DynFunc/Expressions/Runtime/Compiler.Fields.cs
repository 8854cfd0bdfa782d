namespace DynFunc;

// Reading fields.
internal sealed partial class Compiler
{
    /// <summary>
    /// The key of a plain field of the row: the commonest operand, which is read without a closure of its own.
    /// </summary>
    private KeyLookup? FieldOfIt(Node node)
    {
        bool isPlain =
            !ignoreCase && Replaced is null && node.Operands is [var target, ..] && target == VariableNode.It;
        return node switch
        {
            MemberNode member when isPlain && Properties.Find(member.Name) is null => new KeyLookup(member.Name),
            IndexNode { Key: { } key } when isPlain => new KeyLookup(key),
            _ => null,
        };
    }

    private Evaluator Member(MemberNode node)
    {
        if (FieldOfIt(node) is { } plain)
            return (ref frame) => frame.It.Child(plain);
        var target = Value(node.Operands[0]);
        var field = new FieldReader(node, ignoreCase);
        if (StaticMembers.ReaderOf(node) is { } clock)
            return (ref frame) => target(ref frame) is { Exists: true } data ? field.Read(data) : clock(frame.Run.Now);
        return (ref frame) => field.Read(target(ref frame));
    }

    private Evaluator Index(IndexNode node)
    {
        if (FieldOfIt(node) is { } plain)
            return (ref frame) => frame.It.Child(plain);
        var (target, index) = (Value(node.Operands[0]), Value(node.Operands[1]));
        return (ref frame) => Rules.Index(target(ref frame), index(ref frame), ignoreCase);
    }

    private Evaluator WholeText(WholeTextNode node)
    {
        var otherwise = Value(node.Operands[0]);
        var key = new FieldReader(node.Text, ignoreCase);
        var fields = Array.ConvertAll(node.Fields, name => new FieldReader(name, ignoreCase));
        return (ref frame) =>
        {
            foreach (var field in fields)
            {
                if (field.Read(frame.It).Exists)
                    return otherwise(ref frame);
            }

            return key.Read(frame.It) is { Exists: true } value ? value : otherwise(ref frame);
        };
    }
}
