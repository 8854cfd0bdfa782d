using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class SetVerb : DataVerb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _path;
    private readonly Argument<string> _value;
    private readonly Option<bool> _string;
    private readonly Option<bool> _eval;
    private readonly Option<bool> _append;
    private readonly Expressions _expressions;

    public SetVerb()
        : base(
            "set",
            "Set the value at a path, creating its parents."
                + " Example: dynfunc set appsettings.json Db.Port 5433 --in-place"
                + " Example: dynfunc set build.yaml number 'it + 1' --eval -i"
                + " Example: dynfunc set jobs.json '$.jobs[?@.id == 2].on' true -i"
        )
    {
        _file = FileOperand();
        _path = Operand<string>("PATH", "Such as db.hosts[0].port or rows[*].done, or a JSONPath query.");
        _value = Operand<string>("VALUE", "JSON such as 5, true or [1,2]; anything else is text.");
        OfferInPlace();
        _string = Flag("--string", "Take VALUE as text even if it is JSON.");
        _eval = Flag("--eval", "Take VALUE as an expression, in which it is the old value.");
        _append = Flag("--append", "Add the value to the list at PATH.");
        _expressions = new Expressions(this);
    }

    private bool Appends => Parsed.GetValue(_append);

    protected override int Run()
    {
        var path = new PathOperand(Value(_path));
        if (Parsed.GetValue(_eval))
        {
            if (Parsed.GetValue(_string))
                throw new UsageException("Give --eval or --string, not both.");
            var expression = Expressions.Parse(Value(_value), "VALUE");
            return Change(Value(_file), document => Compute(document, path, expression));
        }

        if (_expressions.Named.Count > 0)
            throw new UsageException("Only an expression can use @NAME. Add --eval.");
        var value = Parsed.GetValue(_string) ? Value(_value) : ValueOperand.Parse(Value(_value), "VALUE");
        DynText Edit(DynText text) => Appends ? text.Append(path.Path!, value) : text.Set(path.Path!, value);

        return Change(Value(_file), document => Assign(document, path, value), path.Path is null ? null : Edit);
    }

    private static string KindOf(Dyn value) => $"a {value.Kind.ToString().ToLowerInvariant()}";

    private Dyn Assign(Dyn document, PathOperand path, Dyn value)
    {
        var changed = Update(document, path, _ => value, out var before);
        var unlike = before.Find(old => !old.IsNullOrMissing && old.Kind != value.Kind);
        if (!unlike.Exists || value.IsNull || Appends || Parsed.GetValue(_string))
            return changed;

        // A filter in a pipeline that puts text in the place of another kind stays silent, as scripts rely on.
        if (value.Kind == DynKind.String && Value(_file) == "-" && !IsStrict)
            return changed;
        string advice = (unlike.Kind, value.Kind) switch
        {
            (DynKind.String, _) => "To keep it text, add --string.",
            (DynKind.List, _) => "To add an item, add --append.",
            (_, DynKind.String) => "If text is meant, add --string.",
            _ => "If that is meant, add --eval.",
        };
        Warn(
            $"{(path.Text == "" ? "The document" : path.Text)} changes from {KindOf(unlike)} to {KindOf(value)}. {advice}"
        );
        return changed;
    }

    private Dyn Compute(Dyn document, PathOperand path, DynExpression expression)
    {
        var problems = new List<string>();
        bool givesNull = false;
        Dyn NewValue(Dyn old)
        {
            var value = old.Eval(expression, _expressions.Named);
            givesNull |= value.IsNull;
            if (!old.Exists && value.IsNullOrMissing && !Appends)
                problems.Add($"{AbsenceOf(document, path)} To start from a default, write it as in (it ?? 0) + 1.");
            else if (!value.Exists)
                problems.Add("VALUE gives no value. Its fields are those of the old value; text needs quotes.");
            return value;
        }

        var changed = Update(document, path, NewValue, out var before);

        // The checks see all the old values at once, since a field need not be in each. A null that comes of a
        // misspelt field must not take the place of data.
        Action<string> report = givesNull || problems.Count > 0 ? problems.Add : Warn;
        _ = before
            .Map(
                expression,
                _expressions.Checked(problem => report($"VALUE: {problem.Message} The old value is named it."))
            )
            .ToDyn();
        return problems.Count == 0 ? changed : throw new UsageException(problems[0]);
    }

    private static string AbsenceOf(Dyn document, PathOperand path) =>
        path.TryGet(document, out _) ? $"{path.Text} is absent in some places." : path.WhyAbsent(document);

    private Dyn Update(Dyn document, PathOperand path, Func<Dyn, Dyn> compute, out List<Dyn> before)
    {
        var seen = before = [];
        var changed = path.Update(document, old =>
        {
            seen.Add(old);
            if (Appends && !old.IsNullOrMissing && old.Kind != DynKind.List)
                throw new UsageException($"--append needs a list at {path.Text}, and found {KindOf(old)}.");
            return Appends ? old.Concat(Dyn.List(compute(old))) : compute(old);
        });
        if (seen.Count == 0)
            Warn($"Nothing matches {path.Text}, so nothing is set.");
        else if (seen.TrueForAll(old => !old.Exists) && Twins.Find(document, path) is { } meant)
            Warn($"{path.Text} makes a new key beside one that is spelled otherwise. Did you mean {meant}?");
        return changed;
    }
}
