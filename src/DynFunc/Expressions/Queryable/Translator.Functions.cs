using static DynFunc.Columns;

namespace DynFunc;

// The built-in functions of single values that a database can do.
internal sealed partial class Translator
{
    private static readonly string[] s_textMethods =
    [
        .. "Length Contains StartsWith EndsWith IndexOf ToUpper ToLower".Split(' '),
        .. "Trim TrimStart TrimEnd Substring Replace ToString".Split(' '),
    ];
    private static readonly string[] s_plainFunctions =
    [
        .. "Date Number Math.Abs Math.Min Math.Max Math.Round Math.Floor Math.Ceiling Math.Truncate".Split(' '),
    ];

    private Term Call(CallNode call)
    {
        var (function, name) = (call.Function, call.Function.Name);
        if (!function.IsOfValues || call.Operands.Any(operand => operand is OmittedNode))
            return ListCall(call);
        var terms = Array.ConvertAll(call.Operands, Translate);
        if (Array.TrueForAll(terms, term => term is ConstantTerm))
            return Fold(function, terms);
        if (!function.IsBuiltIn)
            throw Cannot($"the function {name}");
        if (name is "Trim" or "TrimStart" or "TrimEnd" or "ToString" or "Date" && terms.Length > 1)
            throw Cannot($"{name} with this argument");
        _used.Add(name);
        return name switch
        {
            "exists" => Boolean(Logic.Not(terms[0].IsMissing)),
            "np" => terms is [var value, var fallback] ? Coalesce(value, fallback) : terms[0],
            "Contains" when KindOf(terms[0]) == DynKind.List => Contains(terms[0], terms[1]),
            "string.IsNullOrEmpty" => IsBlank(terms[0], "ToString"),
            "string.IsNullOrWhiteSpace" => IsBlank(terms[0], "Trim"),
            _ => Lifted(function, terms),
        };
    }

    /// <summary>A call whose operands turn out to be constants, under the limits of any evaluation.</summary>
    private Term Fold(Function function, Term[] terms) =>
        Translate(new CallNode(function, [.. terms.Select(term => new LiteralNode(((ConstantTerm)term).Value))]));

    private Term Contains(Term list, Term sought) =>
        list is ListTerm { HasNoSize: not Logic.False } nullable
            ? new ColumnTerm(Holds(list, sought), typeof(bool), nullable.HasNoSize, nullable.HasNoSize)
            : Boolean(Holds(list, sought));

    private Term IsBlank(Term text, string method) =>
        KindOf(text) == DynKind.String
            ? Boolean(Logic.Or(text.IsGap, $"({TextCall(method, [text]).Text} == {Inline("", typeof(string))})"))
            : throw Errors.Mismatch("a string as the argument", Errors.Describe(KindOf(text)));

    /// <summary>A function that gives a gap for a gap.</summary>
    private Term Lifted(Function function, Term[] terms)
    {
        string name = function.Name;
        Func<ColumnTerm> translate = name switch
        {
            _ when s_textMethods.Contains(name) => () => TextCall(name, terms),
            _ when s_plainFunctions.Contains(name) => () => PlainCall(name, terms),
            _ when function.IsMethod && DateFunctions.All.Contains(function) => () =>
                AddToDate(name["Add".Length..], terms[0], terms[1]),
            _ => throw Cannot(name),
        };
        string isGap = Logic.Or(terms.Select(term => term.IsGap));
        if (isGap == Logic.True)
            return new ConstantTerm(function.IsMethod ? Dyn.Missing : Dyn.Null);
        RefuseOpaque(name, terms);
        var result = translate();
        return new ColumnTerm(Logic.Checked(result.Text), result.Type, isGap, function.IsMethod ? isGap : Logic.False)
        {
            MayBeLong = result.MayBeLong,
        };
    }

    private Term AsNumber(string function, Term argument)
    {
        var number = Converted(argument, new ColumnTerm("", typeof(decimal)));
        return KindOf(number) == DynKind.Number
            ? number
            : throw Errors.Mismatch($"a number for {function}", Errors.Describe(KindOf(number)));
    }

    private ColumnTerm TextCall(string name, Term[] terms)
    {
        string Text(int i) =>
            KindOf(terms[i]) == DynKind.String
                ? AsText(terms[i]).Text
                : throw Errors.Mismatch($"a string for {name}", Errors.Describe(KindOf(terms[i])));
        string Count(int i) =>
            AsNumber(name, terms[i]) is ConstantTerm { Value: var count } position && count >= 0
                ? Column(position, typeof(int)).Text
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
                    "IndexOf" => new(
                        InMemory
                            ? Invoke(
                                (string all, string part) => all.IndexOf(part, StringComparison.Ordinal),
                                text,
                                Text(1)
                            )
                            : $"{text}.IndexOf({Text(1)})",
                        typeof(int)
                    ),
                    "Trim" or "TrimStart" or "TrimEnd" => new($"{text}.{name}()", typeof(string)),
                    "Replace" => new(
                        Logic.If($"({Text(1)}.Length == 0)", text, $"{text}.Replace({Text(1)}, {Text(2)})"),
                        typeof(string)
                    ),
                    _ => new(text, typeof(string)),
                };
        }
    }

    private ColumnTerm PlainCall(string name, Term[] terms)
    {
        if (name == "Date")
            return terms[0] is ColumnTerm date && IsDate(date.Type)
                ? date
                : throw Cannot("Date on a column that is not a date");
        if (name == "Number" && KindOf(terms[0]) != DynKind.Number)
            throw Cannot("Number on text");
        terms = Array.ConvertAll(terms, term => AsNumber(name, term));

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
            name is "Math.Floor" or "Math.Truncate" ? Logic.False
            : name == "Math.Round" ? Compare(">=", remainder, new ConstantTerm(unit / 2))
            : Compare(">", remainder, new ConstantTerm(0));
        string down =
            name is "Math.Ceiling" or "Math.Truncate" ? Logic.False
            : name == "Math.Round" ? Compare("<=", remainder, new ConstantTerm(-unit / 2))
            : Compare("<", remainder, new ConstantTerm(0));
        return (ColumnTerm)Calculate(
            "+",
            Calculate("-", number, remainder),
            Choose(up, new ConstantTerm(unit), Choose(down, new ConstantTerm(-unit), new ConstantTerm(0)))
        );
    }
}
