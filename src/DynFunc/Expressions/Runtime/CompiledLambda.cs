namespace DynFunc;

/// <summary>A lambda, or a whole expression, ready to run. Each form of its body is compiled at first use.</summary>
internal sealed class CompiledLambda(LambdaNode node, Compiler compiler, bool isWhole)
{
    private readonly int _localCount = node.Parameters.Max(parameter => parameter.Slot) + 1;

    public VariableNode[] Parameters { get; } = node.Parameters;

    public Node Body => node.Body;

    public bool Descending => node.Descending;

    public Evaluator Value => field ??= compiler.Value(node.Body);

    public Condition Test => field ??= compiler.Test(node.Body);

    /// <summary>The body, where it is just a field of the row against a number.</summary>
    public Func<Evaluation, FieldTest?> FieldTest => field ??= compiler.FieldTestOf(node.Body);

    /// <summary>The body as the measures of Summarize.</summary>
    public Measures Measures => field ??= new Measures(node, compiler, isWhole);

    /// <summary>The fields that it reads from its first parameter.</summary>
    public FieldChain[] Fields => field ??= FieldChain.In(node, isWhole);

    /// <summary>The keys that it can read from its first parameter; null for all.</summary>
    public string[]? RowFields => RowFieldsOf.Lambda(node, isWhole);

    /// <summary>The steps that one call counts as.</summary>
    public int Cost { get; } = 1 + (node.Descendants().Count() / 16);

    /// <summary>Gives a frame locals of its own, with room for the parameters.</summary>
    public void MakeRoom(ref Frame frame)
    {
        if (_localCount == 0)
            return;
        var locals = new Dyn[_localCount];
        frame.Locals.AsSpan(0, Math.Min(frame.Locals?.Length ?? 0, _localCount)).CopyTo(locals);
        frame.Locals = locals;
    }

    public void Assign(ref Frame frame, Dyn first, Dyn second, Dyn third)
    {
        if (_localCount > 0 && frame.Locals is null)
            MakeRoom(ref frame);
        for (int i = 0; i < Parameters.Length; i++)
        {
            var value = i switch
            {
                0 => first,
                1 => second,
                _ => third,
            };
            (Parameters[i].Slot < 0 ? ref frame.It : ref frame.Locals![Parameters[i].Slot]) = value;
        }
    }
}

/// <summary>A lambda inside an expression, with the frame that it was written in.</summary>
internal sealed class Callback
{
    private readonly CompiledLambda _code;
    private Frame _frame;

    public Callback(CompiledLambda code, in Frame outer)
    {
        (_code, _frame) = (code, outer);
        code.MakeRoom(ref _frame);
    }

    public Dyn Invoke(Dyn first, Dyn second = default, Dyn third = default)
    {
        Enter(first, second, third);
        return _code.Value(ref _frame);
    }

    public bool Holds(Dyn first, Dyn second = default)
    {
        Enter(first, second, default);
        return _code.Test(ref _frame);
    }

    private void Enter(Dyn first, Dyn second, Dyn third)
    {
        _frame.Run.Budget.Spend(_code.Cost, _frame);
        _code.Assign(ref _frame, first, second, third);
    }
}
