using System.Reflection;

namespace DynFunc;

// Reading fields, and making maps of them.
internal sealed partial class Translator
{
    public static bool IsObject(Term term) => term is ColumnTerm column && Columns.IsObject(column.Type);

    /// <summary>The term for a row, or for an item of a list.</summary>
    public Term ItemOf(string text, Type type) => Typed(text, type, Logic.False, InMemory || !Columns.IsObject(type));

    /// <summary>A map with each of its fields.</summary>
    public RecordTerm Spread(Term map)
    {
        string[] names = FieldsOf(map) ?? throw Cannot($"the fields of {Errors.Describe(KindOf(map))}");
        return new(new KeyTable(names), Array.ConvertAll(names, name => Field(map, name)), map.IsGap, map.IsMissing);
    }

    /// <summary>The row with only these paths in it.</summary>
    public Term Narrow(Term row, IEnumerable<string> paths)
    {
        string[][] keys = [.. paths.Select(KeysOf)];
        return keys.Length == 0 ? new RecordTerm(KeyTable.Empty, []) : Narrow(row, keys);

        static string[] KeysOf(string text) =>
            DynPath.Parse(text) is var path && path.Steps.Length > 0 && path.LeadingKeys.Length == path.Steps.Length
                ? path.LeadingKeys
                : throw new DynPathException("An allowed field is a name, or names with dots between them.");
    }

    private static bool IsPlain(Term term) => term is ListTerm list ? IsPlain(list.Item) : !IsObject(term);

    /// <summary>Null if the term has no fields that are known before the query runs.</summary>
    private static string[]? FieldsOf(Term term) =>
        term switch
        {
            RecordTerm record => record.Names.Keys,
            ConstantTerm { Value.Kind: DynKind.Map } constant => constant.Value.AsMap().Keys,
            ColumnTerm column when Handlers.Current.For(column.Type) is ModelAdapter adapter =>
            [
                .. adapter
                    .Model.Shown.Where(member =>
                        member.HasPublicGetter && Handlers.Current.For(member.Type) is not RefusedTypes
                    )
                    .Select(member => member.Key),
            ],
            _ => null,
        };

    private static DynPathException NoField(Term owner, string name, string[] fields)
    {
        string where = owner is ColumnTerm column ? Errors.TypeName(column.Type) : owner.Name ?? "the projection";
        return new(
            $"No field {PathText.Quote(name)} in {where}. Fields there: {string.Join(", ", fields)}.{Spelling.Suggest(name, fields)}",
            PathText.Of(new Slot(name))
        );
    }

    private static bool IsRequired(MemberInfo member) =>
        member is PropertyInfo property
        && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.NotNull;

    private Term Narrow(Term term, string[][] paths)
    {
        if (term is ListTerm list)
        {
            var item = Narrow(list.Item, paths);
            return ReferenceEquals(item, list.Item) ? list : list with { Item = item, IsWhole = false };
        }

        bool isNamed = Array.Exists(paths, path => path.Length == 0);
        if (term is not RecordTerm && !IsObject(term))
            return Array.Find(paths, path => path.Length > 0) is [var name, ..] ? throw NotAMap(term, name) : term;

        // Related objects may lead back to the fields that are hidden.
        string[] own = FieldsOf(term)!;
        var plain = own.Where(name => isNamed && (term is RecordTerm || IsPlain(Field(term, name))));
        var groups = paths
            .Where(path => path.Length > 0)
            .Concat(plain.Select(name => new[] { name }))
            .GroupBy(path => Resolve(own, path[0]) ?? throw NoField(term, path[0], own), path => path[1..])
            .ToArray();
        return new RecordTerm(
            new KeyTable([.. groups.Select(group => group.Key)]),
            [.. groups.Select(group => Narrow(Field(term, group.Key), group.ToArray()))],
            term.IsGap,
            term.IsMissing
        )
        {
            Name = term.Name ?? "the allowed fields",
        };
    }

    /// <summary>The term for a value of a CLR type, read as a view would read it.</summary>
    private Term Typed(string text, Type type, string isMissing, bool mayBeNull)
    {
        var inner = Nullable.GetUnderlyingType(type);
        bool nullable = mayBeNull && (inner is not null || !type.IsValueType);
        string isGap = nullable ? Logic.Or(isMissing, $"({text} == null)") : isMissing;
        if (
            Handlers.Current.For(inner ?? type) is ValueHandler
            || Types.ArgumentsOf(type, typeof(IDictionary<,>)) is not null
            || Types.ArgumentsOf(type, typeof(IEnumerable<>)) is not [var item]
        )
            return new ColumnTerm(inner is null ? text : $"{text}.Value", inner ?? type, isGap, isMissing)
            {
                IsComputed = false,
            };

        string variable = NewVariable();
        return new ListTerm(text, variable, ItemOf(variable, item), isGap, isMissing)
        {
            IsAbsent = InMemory || !Columns.IsObject(item) ? isGap : isMissing,
            IsWhole = true,
        };
    }

    private string? Resolve(string[]? fields, string name) =>
        fields?.FirstOrDefault(field => field == name)
        ?? fields?.FirstOrDefault(field =>
            _run.Options.IgnoreCase && field.Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private bool RowHas(string name) => Resolve(FieldsOf(_variables[VariableNode.It]), name) is not null;

    private Term WholeText(WholeTextNode node) =>
        RowHas(node.Text) && !node.Fields.Any(RowHas)
            ? Member(_variables[VariableNode.It], node.Text)
            : Translate(node.Operands[0]);

    private Term Member(MemberNode node) =>
        StaticMembers.ReaderOf(node) is { } clock && !RowHas(((MemberNode)node.Operands[0]).Name)
            ? new ConstantTerm(clock(_run.Now))
            : Member(Translate(node.Operands[0]), node.Name);

    private Term Member(Term target, string name)
    {
        if (target is ConstantTerm constant)
        {
            var reader = new FieldReader(new MemberNode(VariableNode.Root, name), _run.Options.IgnoreCase);
            return new ConstantTerm(reader.Read(constant.Value));
        }

        string[]? fields = FieldsOf(target);
        var member = Resolve(fields, name) is { } key
            ? Field(target, key)
            : Property(target, name) ?? throw (fields is null ? NotAMap(target, name) : NoField(target, name, fields));
        _used.Add(member.Name ?? name);
        return member;
    }

    private static DynTypeException NotAMap(Term target, string name) =>
        Cannot($"the field {PathText.Quote(name)} of {Errors.Describe(KindOf(target))}");

    /// <summary>A field that is known to be there.</summary>
    private Term Field(Term target, string key)
    {
        if (target is ConstantTerm constant)
            return new ConstantTerm(constant.Value[key]);
        if (target is RecordTerm record)
            return record.Fields[record.Names.IndexOf(key)];
        var column = (ColumnTerm)target;
        var member = Array.Find(((ModelAdapter)Handlers.Current.For(column.Type)).Model.Shown, each =>
            each.Key == key
        )!;

        // The @ keeps a member named like one of Dynamic LINQ's keywords a member.
        var field = Typed($"{column.Text}.@{member.Info.Name}", member.Type, column.IsGap, mayBeNull: true) with
        {
            Name = PathText.Join(target.Name ?? "", PathText.Of(new Slot(key))),
        };
        return field is ColumnTerm text && text.Type == typeof(string) && column.IsGap == Logic.False
            ? text with
            {
                IsRequired = IsRequired(member.Info),
            }
            : field;
    }

    /// <summary>Null if the language has no property of this name for such a value.</summary>
    private Term? Property(Term target, string name) =>
        target switch
        {
            _ when name == "HasValue" => Boolean(Logic.Not(target.IsGap)),
            _ when name == "Value" && KindOf(target) != DynKind.Map => target,
            ListTerm list when Spelling.IsSize(name) => new ColumnTerm(
                $"{list.Text}.Count()",
                typeof(int),
                list.HasNoSize,
                list.HasNoSize
            ),
            ColumnTerm column when Spelling.IsSize(name) && column.Type == typeof(string) => Part(
                column,
                $"{column.Text}.Length",
                typeof(int)
            ),
            ColumnTerm column => DatePart(column, name),
            _ => null,
        };

    private static ColumnTerm Part(ColumnTerm whole, string text, Type type) =>
        new(text, type, whole.IsGap, whole.IsGap);

    private RecordTerm MapOf(MapNode node)
    {
        var fields = new OrderedDictionary<string, Term>();
        foreach (var part in node.Operands)
        {
            var value = Translate(part.Operands[^1]);
            if (part is EntryNode)
            {
                var key = Translate(part.Operands[0]) as ConstantTerm;
                if (key is not { Value.Kind: DynKind.String or DynKind.Number })
                    throw Cannot("a map with a key that is computed from the row, or is no string or number");
                fields[Scalars.ToKey(key.Value)] = value;
            }
            else if (value.IsGap != Logic.True)
            {
                var map = Spread(value);
                foreach (var (name, field) in map.Names.Keys.Zip(map.Fields))
                    fields[name] = fields.TryGetValue(name, out var old) ? Choose(field.IsMissing, old, field) : field;
            }
        }

        return new(new KeyTable([.. fields.Keys]), [.. fields.Values]);
    }
}
