using System.Globalization;

namespace DynFunc;

/// <summary>All that an expression can call, besides the caller's own functions.</summary>
internal static class BuiltInFunctions
{
    public static readonly Function Date = Plain("Date", 1, 1, values => ToDate(values[0]));

    private static readonly Function[] s_all =
    [
        Text("Length", 0, 0, (text, _) => text.Length),
        Text("StartsWith", 1, 1, (text, values) => text.StartsWith(TextOf(values[1]), StringComparison.Ordinal)),
        Text("EndsWith", 1, 1, (text, values) => text.EndsWith(TextOf(values[1]), StringComparison.Ordinal)),
        Text("ToUpper", 0, 0, (text, _) => text.ToUpperInvariant()),
        Text("ToLower", 0, 0, (text, _) => text.ToLowerInvariant()),
        Text("Trim", 0, 0, (text, _) => text.Trim()),
        Text("Substring", 1, 2, Substring),
        Text("Replace", 2, 2, (text, values) => Replace(text, TextOf(values[1]), TextOf(values[2]))),
        Text("Split", 1, 1, (text, values) => Dyn.OfList(Array.ConvertAll(text.Split(TextOf(values[1])), Dyn.OfText))),
        Text("Matches", 1, 1, (text, values) => Patterns.Get(TextOf(values[1])).IsMatch(text)),
        new("ToString", true, 0, 0)
        {
            OverValues = values => values[0].IsNullOrMissing ? Dyn.Missing : Combining.TextOf(values[0]),
        },
        new("Contains", true, 1, 1) { OverValues = Contains },
        Items("Count", 0, (list, test) => Filtering.Filter(list, Holds(test)).Count),
        Items("Any", 0, (list, test) => Searching.Any(list, Holds(test))),
        Items("All", 1, (list, test) => Searching.Every(list, Holds(test))),
        Items("Where", 1, (list, test) => Filtering.Filter(list, Holds(test))),
        Items("First", 0, (list, test) => Searching.Find(list, Holds(test))),
        Items("Last", 0, (list, test) => Searching.FindLast(list, Holds(test))),
        Items("Select", 1, Project),
        Items("Sum", 0, (list, select) => Aggregates.Sum(Project(list, select))),
        Items("Min", 0, (list, select) => Aggregates.Min(Project(list, select))),
        Items("Max", 0, (list, select) => Aggregates.Max(Project(list, select))),
        Items("Average", 0, (list, select) => Aggregates.Average(Project(list, select))),
        Numeric("Math.Round", 1, 2, Round),
        Numeric("Math.Floor", 1, 1, values => Rounded(values[0], 0, MidpointRounding.ToNegativeInfinity)),
        Numeric("Math.Ceiling", 1, 1, values => Rounded(values[0], 0, MidpointRounding.ToPositiveInfinity)),
        Numeric("Math.Abs", 1, 1, values => values[0] < 0 ? -values[0] : values[0]),
        Numeric("Math.Min", 2, 2, values => Aggregates.Min(Dyn.OfList(values))),
        Numeric("Math.Max", 2, 2, values => Aggregates.Max(Dyn.OfList(values))),
        Plain("Number", 1, 1, values => ToNumber(values[0])),
        Date,
        new("exists", false, 1, 1) { OverValues = values => values[0].Exists },
    ];

    public static Function? Find(string name, bool isMethod) =>
        Array.Find(s_all, function =>
            function.IsMethod == isMethod && function.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    public static IEnumerable<string> Names(bool methods) =>
        s_all.Where(function => function.IsMethod == methods).Select(function => function.Name);

    /// <summary>A moment as UTC text of fixed width, which makes the order of texts the order in time.</summary>
    public static Dyn ToDate(Dyn value)
    {
        if (value.IsNullOrMissing)
            return Dyn.Null;
        if (value.Kind != DynKind.String || !IsoTimes.TryParse(value.Text, out DateTimeOffset moment))
            throw Errors.Mismatch(
                IsoTimes.DateExpected,
                value.Kind == DynKind.String ? "a string in another form" : Errors.Describe(value)
            );
        return Dyn.OfHandledText(
            moment.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            moment.ToUniversalTime()
        );
    }

    private static Function Text(string name, int least, int most, Func<string, Dyn[], Dyn> apply)
    {
        return new(name, true, least, most) { OverValues = Apply };

        Dyn Apply(Dyn[] values)
        {
            if (HasGap(values))
                return Dyn.Missing;
            var receiver = values[0];
            if (receiver.Kind != DynKind.String)
                throw Errors.WrongKind($"a string for {name}", receiver);
            return apply(receiver.Text, values);
        }
    }

    private static Function Items(string name, int least, Func<Dyn, Func<Dyn, Dyn>?, Dyn> apply) =>
        new(name, true, least, 1) { OverItems = apply };

    private static Function Plain(string name, int least, int most, Func<Dyn[], Dyn> apply) =>
        new(name, false, least, most) { OverValues = values => HasGap(values) ? Dyn.Null : apply(values) };

    private static Function Numeric(string name, int least, int most, Func<Dyn[], Dyn> apply) =>
        Plain(name, least, most, values =>
            Array.Find(values, value => value.Kind != DynKind.Number) is { Exists: true } other
                ? throw Errors.WrongKind($"a number for {name}", other)
                : apply(values)
        );

    private static bool HasGap(Dyn[] values) => Array.Exists(values, value => value.IsNullOrMissing);

    private static string TextOf(Dyn value) =>
        value.Kind == DynKind.String ? value.Text : throw Errors.WrongKind("a string as the argument", value);

    private static int CountOf(Dyn value) =>
        value.Kind == DynKind.Number && Conversions.ToInteger<int>(value) is var count and >= 0
            ? count
            : throw Errors.Mismatch("a whole number from 0 as the argument", "something else");

    private static Func<Dyn, int, bool> Holds(Func<Dyn, Dyn>? test) =>
        (item, _) => test is null || Rules.IsTrue(test(item));

    private static Dyn Project(Dyn list, Func<Dyn, Dyn>? select) =>
        select is null ? list : Mapping.Map(list, (item, _) => select(item));

    private static Dyn Contains(Dyn[] values) =>
        values[0].Kind switch
        {
            DynKind.List => Searching.Any(values[0], (item, _) => Rules.AreEqual(item, values[1])),
            DynKind.String or DynKind.Null or DynKind.Missing => HasGap(values)
                ? default(Dyn)
                : values[0].Text.Contains(TextOf(values[1]), StringComparison.Ordinal),
            _ => throw Errors.WrongKind("a string or a list for Contains", values[0]),
        };

    private static Dyn Substring(string text, Dyn[] values)
    {
        var rest = text.AsSpan(Math.Min(CountOf(values[1]), text.Length));
        return (values.Length > 2 ? rest[..Math.Min(CountOf(values[2]), rest.Length)] : rest).ToString();
    }

    private static string Replace(string text, string old, string replacement)
    {
        if (old.Length == 0)
            return text;
        long growth = (long)text.AsSpan().Count(old) * (replacement.Length - old.Length);
        return growth > 0 && text.Length + growth > Limits.BuiltText
            ? throw Limits.TextTooLong()
            : text.Replace(old, replacement, StringComparison.Ordinal);
    }

    private static Dyn Round(Dyn[] values) =>
        Rounded(
            values[0],
            values.Length > 1 ? Math.Min(CountOf(values[1]), Tag.MaxScale) : 0,
            MidpointRounding.AwayFromZero
        );

    private static Dyn Rounded(Dyn number, int places, MidpointRounding mode)
    {
        if (!Numbers.TryGetDecimal(number, out decimal value))
            return number;

        // What is too small for a decimal still lies on one side of zero.
        return Math.Round(value == 0 ? number.CompareTo(0) * 1e-28m : value, places, mode);
    }

    private static Dyn ToNumber(Dyn value) =>
        value.Kind switch
        {
            DynKind.Number => value,
            DynKind.String => NumberText.TryParse(value.Text, out var number)
                ? number
                : throw Errors.Mismatch("a number", "a string that is not one"),
            _ => throw Errors.WrongKind("a number or a string", value),
        };
}
