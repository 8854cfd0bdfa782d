namespace DynFunc;

// The built-in functions that a database can do.
internal sealed partial class Translator
{
    private static readonly string[] s_translated =
    [
        "exists",
        "Contains",
        "Length",
        "StartsWith",
        "EndsWith",
        "ToUpper",
        "ToLower",
        "Trim",
        "Substring",
        "Replace",
        "ToString",
        "Split",
        "Matches",
        "Date",
        "Number",
        "Math.Abs",
        "Math.Min",
        "Math.Max",
        "Math.Round",
        "Math.Floor",
        "Math.Ceiling",
        "Any",
        "All",
        "Count",
        "Where",
        "Select",
        "First",
        "Last",
        "Sum",
        "Min",
        "Max",
        "Average",
    ];

    private static string Any(ListTerm list, string condition) =>
        Logic.And(Logic.Not(list.IsGap), $"{list.Text}.Any({list.Variable} => {condition})");

    private static ListTerm Where(ListTerm list, string condition) =>
        condition == Logic.True ? list : list with { Text = $"{list.Text}.Where({list.Variable} => {condition})" };

    private Term Call(Function function, Term[] terms)
    {
        if (Array.TrueForAll(terms, term => term is ConstantTerm))
            return new ConstantTerm(function.OverValues!([.. terms.Select(term => ((ConstantTerm)term).Value)]));
        if (function.Name is "Trim" or "ToString" or "Date" && terms.Length > 1)
            throw Cannot($"{function.Name} with this argument");
        if (!function.IsBuiltIn)
            throw Cannot($"the function {function.Name}");
        if (function.Name == "exists")
            return Boolean(Logic.Not(IsMissing(terms[0])));
        if (function.Name == "Contains" && KindOf(terms[0]) == DynKind.List)
            return Boolean(In(terms[1], terms[..1]));

        string isGap = Logic.Or(terms.Select(IsGap));
        if (isGap == Logic.True)
            return new ConstantTerm(function.IsMethod ? Dyn.Missing : Dyn.Null);
        var result = function.IsMethod ? TextCall(function.Name, terms) : PlainCall(function.Name, terms);
        return new ColumnTerm(Logic.Checked(result.Text), result.Type, isGap, function.IsMethod ? isGap : Logic.False);
    }

    private ColumnTerm TextCall(string name, Term[] terms)
    {
        string Text(int i) =>
            KindOf(terms[i]) == DynKind.String
                ? AsText(terms[i]).Text
                : throw Errors.Mismatch($"a string for {name}", Errors.Describe(KindOf(terms[i])));
        string Count(int i) =>
            terms[i] is ConstantTerm { Value: var count } && count >= 0
                ? Column(terms[i], typeof(int)).Text
                : throw Cannot("Substring with a computed or negative position");

        string text = name == "ToString" ? AsText(terms[0]).Text : Text(0);
        switch (name)
        {
            case "StartsWith" or "EndsWith":
                // Providers turn these two into LIKE, which ignores case in SQLite.
                string part = Text(1),
                    start = name == "StartsWith" ? "0" : $"{text}.Length - {part}.Length";
                return new(
                    $"({text}.Length >= {part}.Length && {text}.Substring({start}, {part}.Length) == {part})",
                    typeof(bool)
                );
            case "Substring":
                string from = Count(1),
                    rest = Logic.If(
                        $"({text}.Length > {from})",
                        $"{text}.Substring({from})",
                        Inline("", typeof(string))
                    );
                return new(
                    terms.Length == 2
                        ? rest
                        : Logic.If(
                            $"({text}.Length - {from} > {Count(2)})",
                            $"{text}.Substring({from}, {Count(2)})",
                            rest
                        ),
                    typeof(string)
                );
            default:
                return name switch
                {
                    "Length" => new($"{text}.Length", typeof(int)),
                    "Contains" => new($"{text}.Contains({Text(1)})", typeof(bool)),
                    "ToUpper" or "ToLower" => new($"{text}.{name}{(InMemory ? "Invariant" : "")}()", typeof(string)),
                    "Trim" => new($"{text}.Trim()", typeof(string)),
                    "Replace" => new(
                        Logic.If($"({Text(1)}.Length == 0)", text, $"{text}.Replace({Text(1)}, {Text(2)})"),
                        typeof(string)
                    ),
                    "ToString" => new(text, typeof(string)),
                    _ => throw Cannot(name),
                };
        }
    }

    private ColumnTerm PlainCall(string name, Term[] terms)
    {
        if (name == "Date")
            return terms[0] is ColumnTerm date && IsDate(date.Type)
                ? date
                : throw Cannot("Date on a column that is not a date");
        if (Array.Find(terms, term => KindOf(term) != DynKind.Number) is { } other)
            throw name == "Number"
                ? Cannot("Number on text")
                : Errors.Mismatch($"a number for {name}", Errors.Describe(KindOf(other)));

        var number = terms[0];
        switch (name)
        {
            case "Math.Abs":
                return (ColumnTerm)Choose(
                    Compare("<", number, new ConstantTerm(0)),
                    Calculate("-", new ConstantTerm(0), number),
                    number
                );
            case "Math.Min" or "Math.Max":
                return (ColumnTerm)Choose(Compare(name == "Math.Min" ? "<" : ">", terms[1], number), terms[1], number);
            case "Math.Round" when terms is [_, not ConstantTerm]:
                throw Cannot("Math.Round to a computed number of places");
            case var _ when name == "Number" || IsWhole(TypeOf(number)!):
                return (ColumnTerm)number;
        }

        // Not every provider rounds decimals, but all have a remainder: x - x % unit cuts towards zero.
        var unit = Dyn.OfScaled(
            1,
            terms is [_, ConstantTerm places] ? Math.Min((int)places.Value.As<uint>(), Tag.MaxScale) : 0
        );
        number = Column(number, typeof(decimal));
        var remainder = Calculate("%", number, new ConstantTerm(unit));
        string up =
            name == "Math.Floor" ? Logic.False
            : name == "Math.Round" ? Compare(">=", remainder, new ConstantTerm(unit / 2))
            : Compare(">", remainder, new ConstantTerm(0));
        string down =
            name == "Math.Ceiling" ? Logic.False
            : name == "Math.Round" ? Compare("<=", remainder, new ConstantTerm(-unit / 2))
            : Compare("<", remainder, new ConstantTerm(0));
        return (ColumnTerm)Calculate(
            "+",
            Calculate("-", number, remainder),
            Choose(up, new ConstantTerm(unit), Choose(down, new ConstantTerm(-unit), new ConstantTerm(0)))
        );
    }

    private Term ListCall(CallNode call)
    {
        var source = Translate(call.Operands[0]);
        string name = call.Function.Name;
        if (
            source is ConstantTerm { Value.Kind: DynKind.List } values
            && name is "Any" or "All"
            && call.Operands.Length > 1
        )
        {
            var conditions = values.Value.AsList().Select(item => Condition(Apply(call, new ConstantTerm(item))));
            return Boolean(name == "Any" ? Logic.Or(conditions) : Logic.And(conditions));
        }

        var list =
            source as ListTerm
            ?? throw (
                KindOf(source) == DynKind.List
                    ? Cannot($"{name} on an argument")
                    : Errors.Mismatch("a list", Errors.Describe(KindOf(source)))
            );
        var body = Apply(call, list.Item);
        string Test() => call.Operands.Length > 1 ? Condition(body) : Logic.True;
        return name switch
        {
            "Any" => Boolean(Any(list, Test())),
            "All" => Boolean(Logic.Not(Any(list, Logic.Not(Test())))),
            "Count" => new ColumnTerm(Logic.If(list.IsGap, "0", $"{Where(list, Test()).Text}.Count()"), typeof(int)),
            "Where" => Where(list, Test()),
            "Select" => list with { Item = body },
            "First" or "Last" => throw Cannot($"{name}, since related rows have no order"),
            _ => Aggregate(name, list, body),
        };
    }

    private Term Apply(CallNode call, Term item)
    {
        if (call.Operands is not [_, LambdaNode lambda])
            return item;
        if (lambda.Parameters is not [var parameter])
            throw Cannot("a lambda with an index");
        var outer = _variables.GetValueOrDefault(parameter, item);
        _variables[parameter] = item;
        var body = Translate(lambda.Body);
        _variables[parameter] = outer;
        return body;
    }

    private ColumnTerm Aggregate(string name, ListTerm list, Term item)
    {
        if (KindOf(item) != DynKind.Number)
            throw Cannot($"{name} of anything but numbers");
        var type = Widest(TypeOf(item)!, name == "Average" ? typeof(decimal) : typeof(long));
        var value = Column(item, type);
        string text = $"{Where(list, Logic.Not(value.IsGap)).Text}.{name}({list.Variable} => {value.Text})";
        string isEmpty = Logic.Not(Any(list, Logic.Not(value.IsGap)));
        return name == "Sum"
            ? new(Logic.If(list.IsGap, Column(new ConstantTerm(0), type).Text, text), type)
            : new(text, type, isEmpty, isEmpty);
    }
}
