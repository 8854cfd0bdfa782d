using System.Globalization;

namespace DynFunc;

// Enums, which show as their names and are ordered by their numbers, whichever of the two is stored.
internal sealed partial class Translator
{
    /// <summary>Fits every underlying type, and is unlikely to be in a query for another reason.</summary>
    private const int ProbeNumber = 119;

    private static bool IsEnum(Term term) => term is ColumnTerm { Type.IsEnum: true };

    private bool IsStoredAsNumber(ColumnTerm column) =>
        InMemory
        || Probe(column, Enum.ToObject(column.Type, ProbeNumber))
            ?.Contains($"= {ProbeNumber}", StringComparison.Ordinal) == true;

    private bool AreStoredAlike(Term a, Term b) =>
        !IsEnum(a) || !IsEnum(b) || IsStoredAsNumber((ColumnTerm)a) == IsStoredAsNumber((ColumnTerm)b);

    /// <summary>An enum's number; any other term as it is.</summary>
    private Term NumberOf(Term term)
    {
        if (term is ConstantTerm constant)
            return new ConstantTerm(Ordering.NumberOfEnum(constant.Value));
        if (term is not ColumnTerm { Type.IsEnum: true } column)
            return term;
        var number = Enum.GetUnderlyingType(column.Type);
        if (IsStoredAsNumber(column))
            return Column(column, number);
        if (column.Type.IsDefined(typeof(FlagsAttribute), false))
        {
            return Database.ShowsSql
                ? throw Cannot($"the order of {Errors.TypeName(column.Type)}, whose flags are not stored as a number")
                : Column(column, number);
        }

        return Recode(column, number, Enum.GetValues(column.Type), Enum.GetValuesAsUnderlyingType(column.Type));
    }

    private ColumnTerm Recode(ColumnTerm column, Type type, Array from, Array to) =>
        column with
        {
            Type = type,
            Text = from.Cast<object>()
                .Zip(to.Cast<object>())
                .Aggregate(Inline(Activator.CreateInstance(type), type), (rest, pair) =>
                    Logic.If($"({column.Text} == {Inline(pair.First, column.Type)})", Inline(pair.Second, type), rest)
                ),
        };

    /// <summary>Both sides as numbers, where the comparison goes by those.</summary>
    private (Term, Term) ByEnumNumber(string op, Term a, Term b)
    {
        if (KindOf(a) == DynKind.Number || KindOf(b) == DynKind.Number)
            return (NumberOf(a), NumberOf(b));
        if (op == "==" || !(IsEnum(a) || IsEnum(b)) || KindOf(a) != KindOf(b))
            return (a, b);
        if (a is ColumnTerm x && b is ColumnTerm y)
            return x.Type == y.Type ? (NumberOf(a), NumberOf(b)) : throw Cannot($"{op} on an enum and another type");

        var (column, text) = a is ColumnTerm first ? (first, (ConstantTerm)b) : ((ColumnTerm)b, (ConstantTerm)a);
        if (Fit(text.Value, column) is not { } member)
        {
            NoSuchName(column);
            return (AsText(a), AsText(b));
        }

        var number = NumberOf(new ConstantTerm(Dyn.From(member)));
        return a is ColumnTerm ? (NumberOf(a), number) : (number, NumberOf(b));
    }

    /// <summary>Min or Max of a list of an enum that is not stored as its number.</summary>
    private ColumnTerm EnumExtreme(string name, ListTerm list, Type type)
    {
        var number = (ColumnTerm)Aggregate(name, list with { Item = Inside(list, () => NumberOf(list.Item)) });
        object[] numbers =
        [
            .. Enum.GetValues(type)
                .Cast<object>()
                .Select(member => System.Convert.ChangeType(member, number.Type, CultureInfo.InvariantCulture)),
        ];
        return Recode(number, type, numbers, Enum.GetValues(type));
    }

    private string NoSuchName(ColumnTerm column)
    {
        string names = string.Join(", ", Enum.GetNames(column.Type));
        Report(
            $"A comparison{OfField(column, column)} has text that is none of {names}. ConvertText() reads names in any case."
        );
        return Logic.False;
    }
}
