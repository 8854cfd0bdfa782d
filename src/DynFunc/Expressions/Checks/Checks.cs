namespace DynFunc;

/// <summary>Gathers, over one operation, the signs that an expression is not what its author meant.</summary>
internal sealed class Checks(ExpressionOptions options)
{
    private const string QuotesHint = " Quotes make text; put a field's name in backticks, as in `IMDB Rating`.";

    private readonly OrderedDictionary<FieldChain[], FieldProbe[]> _fields = [];
    private readonly OrderedDictionary<object, KindProbe> _kinds = [];
    private readonly Dictionary<DynPath, FieldChain[]> _paths = [];
    private readonly List<CompiledLambda> _keys = [];
    private readonly List<DateProbe> _dates = [];
    private readonly HashSet<string> _raised = [];

    public static bool IsConstant(Node node) =>
        !node.Descendants().Any(part => part is VariableNode or CallNode { Function.IsBuiltIn: false });

    public void Observe(CompiledLambda code, ReadOnlySpan<Dyn> rows) => Observe(code.Fields, rows);

    /// <summary>Looks for the keys that a path starts with.</summary>
    public void Observe(DynPath path, ReadOnlySpan<Dyn> rows)
    {
        if (!_paths.TryGetValue(path, out var fields))
            _paths[path] = fields = [FieldChain.Of(path)];
        Observe(fields, rows);
    }

    private void Observe(FieldChain[] fields, ReadOnlySpan<Dyn> rows)
    {
        if (fields.Length == 0)
            return;
        if (!_fields.TryGetValue(fields, out var probes))
            _fields[fields] = probes = Array.ConvertAll(fields, chain => new FieldProbe(chain, options.IgnoreCase));
        foreach (var probe in probes)
        {
            for (int i = 0; i < rows.Length && !probe.IsFound; i++)
                probe.Observe(rows[i]);
        }
    }

    /// <summary>The kinds that meet at a comparison, or in a join.</summary>
    public KindProbe KindsAt(object site) =>
        _kinds.TryGetValue(site, out var probe) ? probe : _kinds[site] = new KindProbe(site as Node);

    /// <summary>
    /// The texts that meet a date at a comparison. There are few, and a search is quicker than a hash.
    /// </summary>
    public DateProbe DatesAt(Node comparison, Node field)
    {
        foreach (var probe in _dates)
        {
            if (probe.Comparison == comparison)
                return probe;
        }

        _dates.Add(new DateProbe(comparison, field));
        return _dates[^1];
    }

    /// <summary>Reports at once, since the condition itself may fail next with an error that says less.</summary>
    public void RaiseConstantCondition() =>
        RaiseOnce($"A condition is a constant, the same for every row.{QuotesHint}");

    /// <summary>Reports a text that <c>in</c> missed, although it is part of the one text that was searched.</summary>
    public void NoteMissedIn(Dyn sought, Dyn searched)
    {
        bool areTexts = sought.Kind == DynKind.String && searched.Kind == DynKind.String;
        if (areTexts && sought.Text.Length > 0 && searched.Text.Contains(sought.Text, StringComparison.Ordinal))
            RaiseOnce(
                "`in` compares whole values, and does not look inside text. Use Contains, as in name.Contains('a')."
            );
    }

    /// <summary>The keys of a join, with the kinds that they give noted.</summary>
    public (Func<Dyn, int, Dyn> Key, Func<Dyn, int, Dyn> OtherKey) WatchJoin(
        object site,
        Func<Dyn, int, Dyn> key,
        Func<Dyn, int, Dyn> otherKey
    )
    {
        var kinds = KindsAt(site);
        return ((row, index) => kinds.NoteLeft(key(row, index)), (row, index) => kinds.NoteRight(otherKey(row, index)));
    }

    /// <summary>
    /// Reports a constant key. One such as <c>2024</c> may yet be a field, so it is judged at the end.
    /// </summary>
    public void RequireKey(CompiledLambda code)
    {
        if (!IsConstant(code.Body))
            return;
        if (code.Body is WholeTextNode)
            _keys.Add(code);
        else
            Raise(ConstantKey(code.Body));
    }

    /// <summary>Reports all that was found, once.</summary>
    public void Report()
    {
        var fields = _fields.Values.SelectMany(probes => probes).Select(probe => probe.Problem());
        var keys = _keys
            .Where(code => _fields.GetValueOrDefault(code.Fields)?[0].IsFound == false)
            .Select(code => ConstantKey(code.Body));
        DynException[] problems =
        [
            .. fields
                .Concat(keys)
                .Concat(_kinds.Values.Select(probe => probe.Problem()))
                .Concat(_dates.Select(probe => probe.Problem()))
                .OfType<DynException>()
                .DistinctBy(problem => problem.Message),
        ];
        _fields.Clear();
        _kinds.Clear();
        _keys.Clear();
        _dates.Clear();
        Array.ForEach(problems, Raise);
    }

    private static DynTypeException ConstantKey(Node key)
    {
        string hint = key is LiteralNode { Value.Kind: DynKind.String } ? QuotesHint : "";
        return new($"The key is a constant, the same for every row.{hint}");
    }

    private void RaiseOnce(string message)
    {
        if (_raised.Add(message))
            Raise(new DynTypeException(message));
    }

    private void Raise(DynException problem)
    {
        if (options.Strict)
            throw problem;
        options.OnWarning!(problem);
    }
}
