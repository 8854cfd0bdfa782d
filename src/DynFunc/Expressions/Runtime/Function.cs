namespace DynFunc;

/// <summary>How an argument is written and evaluated.</summary>
internal enum ParameterKind
{
    Value,

    /// <summary>A value that is evaluated only if the function asks for it.</summary>
    Lazy,

    /// <summary>
    /// A lambda of an item, and perhaps its index or key; or a bare body in which <c>it</c> is the item.
    /// </summary>
    Lambda,

    /// <summary>As <see cref="Lambda"/>, and a constant would be a mistake.</summary>
    Key,

    /// <summary>As <see cref="Key"/>, and a direction may follow.</summary>
    SortKey,

    /// <summary>A lambda of two or three parameters.</summary>
    Combiner,
}

/// <summary>What a call costs besides its lambdas, for the budget.</summary>
[Flags]
internal enum Work
{
    Constant = 0,

    /// <summary>It passes once over the items or characters of each operand.</summary>
    Passes = 1,

    /// <summary>It may walk all that is in each operand.</summary>
    Walks = 2,

    /// <summary>Its result may be larger than its operands.</summary>
    Builds = 4,
}

internal sealed record Parameter(string Name, ParameterKind Kind, bool IsOptional, bool Repeats)
{
    /// <summary>
    /// Reads <c>name</c>, <c>kind name</c>, and either with <c>?</c> for optional or <c>...</c> for one or more.
    /// </summary>
    public static Parameter Parse(string text)
    {
        string[] words = text.TrimEnd('?', '.').Split(' ');
        var kind = words.Length == 1 ? ParameterKind.Value : Enum.Parse<ParameterKind>(words[0], ignoreCase: true);
        return new(words[^1], kind, text.EndsWith('?'), text.Contains("...", StringComparison.Ordinal));
    }

    public bool TakesLambda => Kind >= ParameterKind.Lambda;
}

/// <summary>
/// A function of the expression language. A method's receiver is its first operand, and is not among its parameters.
/// </summary>
internal sealed class Function
{
    private readonly string _parameters;

    /// <param name="signature">
    /// Such as <c>.Take|Limit(count)</c>: a dot for a method, its names, and its parameters.
    /// </param>
    /// <param name="work">What a call costs.</param>
    public Function(string signature, Work work)
    {
        int open = signature.IndexOf('(');
        IsMethod = signature[0] == '.';
        Names = signature[(IsMethod ? 1 : 0)..open].Split('|');
        _parameters = signature[(open + 1)..^1];
        Work = work;
    }

    public string Name => Names[0];

    public string[] Names { get; }

    public bool IsMethod { get; }

    public Work Work { get; }

    public Parameter[] Parameters =>
        field ??= Array.ConvertAll(_parameters.Split(", ", StringSplitOptions.RemoveEmptyEntries), Parameter.Parse);

    public int Least => Parameters.Count(parameter => !parameter.IsOptional);

    public int Most => Parameters is [.., { Repeats: true }] ? int.MaxValue : Parameters.Length;

    /// <summary>For a function that needs only the evaluated operands.</summary>
    public Func<Dyn[], Dyn>? OverValues { get; init; }

    /// <summary>For any other: takes the call, with its lambdas and its evaluation.</summary>
    public Func<Call, Dyn>? OverCall { get; init; }

    /// <summary>Whether its result follows from the values of its operands alone.</summary>
    public bool IsOfValues
    {
        get => field || OverValues is not null;
        init;
    }

    public bool IsBuiltIn { get; init; } = true;

    /// <summary>The parameter that takes the argument at a position, if there is one.</summary>
    public Parameter? ParameterAt(int position) =>
        position < Most ? Parameters[Math.Min(position, Parameters.Length - 1)] : null;
}
