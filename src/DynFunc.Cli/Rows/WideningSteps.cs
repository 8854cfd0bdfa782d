using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>The first steps of rows, which give a row more fields: unnest, join and add.</summary>
internal sealed class WideningSteps(DataVerb verb)
{
    private readonly Option<string[]> _unnest = verb.Settings(
        "--unnest",
        "PATH",
        "Give a row for each item of the list at PATH. Repeat it for a list in that item."
    );
    private readonly Option<string> _join = verb.Setting(
        "--join",
        "FILE",
        "Add the fields of each matching row of FILE, and drop a row that has no match."
    );
    private readonly Option<string> _leftJoin = verb.Setting("--left-join", "FILE", "The same, and keep such a row.");
    private readonly Option<string> _on = verb.Setting("--on", "KEY[=OTHER_KEY]", "What must be equal in a join.");
    private readonly Option<string[]> _add = verb.Settings(
        "--add",
        "MAP_EXPR",
        "Add or replace fields, as in 'net: price * qty'. Repeat it to use a new field."
    );
    private Dyn _other;

    public bool DropsRows => verb.Parsed.GetValue(_join) is not null;

    public bool Adds => verb.Parsed.GetValue(_add) is { Length: > 0 };

    public bool IsUsed => Adds || _other.Exists || verb.Parsed.GetValue(_unnest) is { Length: > 0 };

    public bool IsAdd(Option step) => step == _add;

    public bool IsUpToJoin(Option step) => step == _unnest || step == _on;

    public bool OtherSideHas(string field) => _other.Exists && _other.Items.Any(row => row.Has(field));

    public IEnumerable<Dyn> Apply(IEnumerable<Dyn> rows, StepArguments argumentsOf) =>
        Apply(rows, argumentsOf, DropsRows);

    /// <summary>The same without checks, and without dropping a row.</summary>
    public IEnumerable<Dyn> KeepingAll(IEnumerable<Dyn> rows, Dyn named) => Apply(rows, _ => [named], drops: false);

    private IEnumerable<Dyn> Apply(IEnumerable<Dyn> rows, StepArguments argumentsOf, bool drops)
    {
        foreach (string text in verb.Parsed.GetValue(_unnest) ?? [])
        {
            var path = new PathOperand(text).Path ?? throw new UsageException("--unnest takes a path, not a query.");
            rows = rows.Unnest(path, argumentsOf(_unnest)[^1] as ExpressionOptions);
        }

        if (Keys() is var (key, otherKey))
        {
            _other = _other.Exists ? _other : ReadOtherSide();
            rows = drops
                ? rows.Join(_other, key, otherKey, argumentsOf(_on))
                : rows.LeftJoin(_other, key, otherKey, argumentsOf(_on));
        }

        foreach (string text in verb.Parsed.GetValue(_add) ?? [])
        {
            var fields = Expressions.ParseFields(text, _add.Name);
            rows = rows.Map(Expressions.Parse($"{{...it, ...({fields})}}", _add.Name), argumentsOf(_add));
        }
        return rows;
    }

    /// <summary>Null where there is no join.</summary>
    private (DynExpression Key, DynExpression OtherKey)? Keys()
    {
        var (keeps, on) = (verb.Parsed.GetValue(_leftJoin) is not null, verb.Parsed.GetValue(_on));
        if (DropsRows && keeps)
            throw new UsageException("Give --join or --left-join, not both. For a second join, pipe to dynfunc rows.");
        if (!DropsRows && !keeps)
            return on is null ? null : throw new UsageException("--on needs --join or --left-join.");
        if (on is null)
            throw new UsageException("A join needs --on KEY, or --on KEY=OTHER_KEY.");

        string[] sides = on.Split('=', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (
            sides is [var left, var right]
            && DynExpression.TryParse(left, out var key)
            && DynExpression.TryParse(right, out var otherKey)
        )
            return (key, otherKey);
        if (sides.Length > 1 && !on.Contains("=>"))
            throw new UsageException("--on takes one pair of keys. For several fields, write '[a, b]=[x, y]'.");
        var both = Expressions.ParseFields(on, _on.Name);
        return (both, both);
    }

    private Dyn ReadOtherSide()
    {
        var input = verb.Inputs.Find(verb.Parsed.GetValue(_join) ?? verb.Parsed.GetValue(_leftJoin)!);
        var rows = input.LoadLines();
        if (rows.Count == 0)
            verb.Warn($"{input.File} is empty: it has no rows.");
        return rows;
    }
}
