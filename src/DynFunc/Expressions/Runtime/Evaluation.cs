namespace DynFunc;

/// <summary>What an expression sees while it runs.</summary>
internal struct Frame(Dyn value, Evaluation run)
{
    public Dyn It = value;
    public Dyn Root = value;
    public Evaluation Run = run;
    public Dyn[]? Locals;
}

internal delegate Dyn Evaluator(ref Frame frame);

internal delegate bool Condition(ref Frame frame);

/// <summary>The state of one operation: its arguments, options, clock, budget and checks.</summary>
internal sealed class Evaluation
{
    private DateTimeOffset? _now;

    private Evaluation(Dyn[] arguments, ExpressionOptions options)
    {
        Arguments = arguments;
        Options = options;
        Budget = new Budget(arguments);
        Checks = options.HasChecks ? new Checks(options) : null;
    }

    public Dyn[] Arguments { get; }

    public ExpressionOptions Options { get; }

    public Budget Budget { get; }

    public Checks? Checks { get; }

    public RepeatedLists Lists => field ??= new();

    /// <summary>The local time, read once.</summary>
    public DateTimeOffset Now => _now ??= (Options.Time ?? TimeProvider.System).GetLocalNow();

    /// <summary>How many expressions that came from the data are running inside one another.</summary>
    public int Nesting { get; set; }

    /// <summary>Takes any options out of the arguments.</summary>
    public static Evaluation Start(object?[]? args, ExpressionOptions? fallback)
    {
        if (args is null || Array.FindLast(args, arg => arg is ExpressionOptions) is not ExpressionOptions options)
            return new(Dyn.Arguments(args), fallback ?? ExpressionOptions.Default);
        return new(Dyn.Arguments(Array.FindAll(args, arg => arg is not ExpressionOptions)), options);
    }

    /// <summary>Fails unless every argument that an expression uses was given.</summary>
    public void Require(ArgumentNode[] used)
    {
        if (used.Length == 0)
            return;
        foreach (var argument in used)
        {
            if (argument.Name is { } name && (Arguments.Length == 0 || !Arguments[0][name].Exists))
                throw NoSuchName(name);
        }

        int last = used.Max(argument => argument.Index);
        if (last < Arguments.Length)
            return;
        string given = Arguments.Length == 1 ? "1 argument was" : $"{Arguments.Length} arguments were";
        throw new DynTypeException($"The expression uses @{last}, but {given} given.");
    }

    private DynTypeException NoSuchName(string name)
    {
        string[] names = Arguments is [{ Kind: DynKind.Map } first, ..] ? first.AsMap().Keys : [];
        return new(
            $"The expression uses @{name}, but no argument of that name was given.{Spelling.Suggest(name, names)}"
        );
    }
}
