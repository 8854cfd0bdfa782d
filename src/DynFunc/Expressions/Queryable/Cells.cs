using System.Linq.Expressions;

namespace DynFunc;

/// <summary>
/// Stores a term's columns in a chain of cells, which a provider can group by and compare. Any shape of row is made of
/// one generic type for each type of column, so no shape emits a type.
/// </summary>
/// <param name="translator">Takes the functions that make and read cells.</param>
/// <param name="first">The text by which later steps reach the first cell.</param>
internal sealed class Cells(Translator translator, string first)
{
    /// <summary>Each cell is a level of the expression tree.</summary>
    private const int Most = 100;

    private readonly List<(string Text, Type Type)> _cells = [];
    private readonly Dictionary<(string Text, string IsGap), ColumnTerm> _columns = [];

    public int Columns => _columns.Count;

    /// <summary>The term as later steps read it.</summary>
    public Term Store(Term term) => Store(Translator.IsObject(term) ? translator.Spread(term) : term, "");

    /// <summary>Where a column was stored, if it was.</summary>
    public ColumnTerm? Find(ColumnTerm column) => _columns.GetValueOrDefault((column.Text, column.IsGap));

    /// <summary>Makes the chain.</summary>
    public string Text()
    {
        string? chain = null;
        foreach (var (text, type) in _cells.DefaultIfEmpty(("1", typeof(int))).Reverse())
        {
            var cell = typeof(Cell<>).MakeGenericType(type);
            var (value, next) = (Expression.Parameter(type, "value"), Expression.Parameter(typeof(Cell), "next"));
            var bindValue = Expression.Bind(cell.GetProperty(nameof(Cell<>.Item))!, value);
            var bindNext = Expression.Bind(typeof(Cell).GetProperty(nameof(Cell.Next))!, next);
            chain = chain is null
                ? translator.Invoke(
                    Expression.Lambda(Expression.MemberInit(Expression.New(cell), bindValue), value),
                    text
                )
                : translator.Invoke(
                    Expression.Lambda(Expression.MemberInit(Expression.New(cell), bindValue, bindNext), value, next),
                    text,
                    chain
                );
        }

        return chain!;
    }

    private Term Store(Term term, string name)
    {
        switch (term)
        {
            case ConstantTerm:
                return term;
            case RecordTerm record:
                Term[] fields = [.. record.Fields.Zip(record.Names.Keys, Store)];
                return new RecordTerm(record.Names, fields, Flag(record.IsGap), Flag(record.IsMissing));
            case ColumnTerm column when Translator.KindOf(column) < DynKind.List:
                string value = Add(translator.OrNull(column), column.TypeOrNull);
                string isGap = column.IsGap == Logic.False ? Logic.False : $"({value} == null)";
                return _columns[(column.Text, column.IsGap)] = new ColumnTerm(
                    column.TypeOrNull == column.Type ? value : $"{value}.Value",
                    column.Type,
                    isGap,
                    column.IsMissing == column.IsGap ? isGap : Flag(column.IsMissing)
                )
                {
                    Name = name.Length > 0 ? name : column.Name,
                    IsComputed = column.IsComputed,
                    MayBeLong = column.MayBeLong,
                };
            default:
                string where = name.Length > 0 ? $", such as {PathText.Quote(name)}" : "";
                throw Translator.Cannot($"Uniq, a group key or a measure with a list or an object{where}");
        }
    }

    private string Flag(string condition) =>
        condition is Logic.True or Logic.False ? condition : Add(condition, typeof(bool));

    private string Add(string text, Type type)
    {
        if (!_cells.Contains((text, type)))
            _cells.Add((text, type));
        if (_cells.Count > Most)
            throw new DynLimitException($"Uniq and Summarize take at most {Most} columns in a database query.");
        string cell = first + string.Concat(Enumerable.Repeat($".{nameof(Cell.Next)}", _cells.IndexOf((text, type))));
        return $"{translator.Cast(cell, typeof(Cell), typeof(Cell<>).MakeGenericType(type))}.{nameof(Cell<>.Item)}";
    }
}

internal abstract record Cell
{
    public Cell? Next { get; set; }
}

internal sealed record Cell<T> : Cell
{
    public T? Item { get; set; }
}
