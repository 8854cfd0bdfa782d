using System.Text;

namespace DynFunc.Configuration;

/// <summary>
/// Resolves the placeholders of a merged configuration, and marks each value that a secret flows into.
/// </summary>
internal sealed partial class Interpolator
{
    /// <summary>For all values together; many may each be just under the limit for one.</summary>
    private const long MostInAll = 4L * Limits.BuiltText;

    private readonly ConfigDraft _draft;
    private readonly InterpolationOptions _options;
    private readonly Sections _sections;
    private readonly PlaceholderChain _chain;
    private readonly HashSet<Location> _only;
    private readonly HashSet<Location> _except;
    private readonly Dictionary<Location, Dyn> _done = [];
    private long _produced;
    private int _depth;

    public Interpolator(ConfigDraft draft, InterpolationOptions options)
    {
        (_draft, _options) = (draft, options);
        _sections = new Sections(draft.Value, draft.History);
        _chain = new PlaceholderChain(draft.Secrets);
        _only = options.OnlyPaths.Count == 0 ? [Location.Root] : PlacesOf(options.OnlyPaths);
        _except = PlacesOf(options.ExceptPaths);
    }

    public Dyn Run() => Resolve(new Found(Location.Root, _draft.Value));

    private static bool IsWithin(Location? at, Func<Location, bool> isPlace)
    {
        while (at is not null && !isPlace(at))
            at = at.Parent;
        return at is not null;
    }

    /// <summary>
    /// An override takes the kind of the value beneath it, which its placeholders kept it from so far.
    /// </summary>
    private static Dyn InKind(Dyn value, Holder holder)
    {
        var overridden = holder.Source.Overridden;
        if (!overridden.Exists || value.Kind != DynKind.String)
            return value;
        if (OverrideText.IsUnset(value.Text, overridden))
            return overridden;
        if (OverrideText.Like(overridden, value.Text) is { Exists: true } converted)
            return converted;
        return holder.Text.StartsWith("${", StringComparison.Ordinal)
            ? value
            : throw OverrideText.Mismatch(holder.Source, holder.At!, overridden);
    }

    private HashSet<Location> PlacesOf(IEnumerable<DynPath> paths) =>
        [.. paths.SelectMany(_sections.Find).Select(found => found.Location)];

    private Dyn Resolve(Found node)
    {
        var (at, value) = node;
        var holder = HolderAt(node);
        if (holder is null && !value.IsContainer)
            return value;
        if (_done.TryGetValue(at, out var known))
            return known;

        Limits.CheckDepth(_depth++);
        var result = holder is null ? ResolveChildren(at, new Children(value)) : ResolveSetting(holder);
        _depth--;
        return _done[at] = result;
    }

    private Holder? HolderAt(Found node)
    {
        var (at, value) = node;
        if (value.Kind != DynKind.String || !value.Text.Contains('$'))
            return null;
        var source = _draft.History.Nearest(at)!.Source;
        bool isCovered = IsWithin(at, _only.Contains) && !IsWithin(at, _except.Contains);
        return isCovered && Template.MayBeIn(value.Text, source)
            ? new Holder(at.ToString(), at, value.Text, source)
            : null;
    }

    private Dyn ResolveChildren(Location at, Children children)
    {
        var values = new Dyn[children.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = Resolve(new Found(at.Child(children.SlotAt(i)), children.Values[i]));
        return children.With(values);
    }

    private Dyn ResolveSetting(Holder holder)
    {
        var (value, isSecret) = ResolveText(holder);
        if (isSecret)
            _draft.Secrets.Mark(holder.At!);
        return InKind(value, holder);
    }

    private Resolved ResolveText(Holder holder)
    {
        _chain.Enter(holder);
        var dotEnv = holder.Source.VariableIndex is null
            ? null
            : new DotEnvNames(IsVariable, IsSetting, holder.Source.Escapes);
        List<Piece> pieces;
        try
        {
            pieces = new Template(holder.Text, _options.KeepUnknown, dotEnv).Parse();
        }
        catch (DynException e) when (e.Under(holder.Name))
        {
            throw;
        }

        var result = Fill(pieces);
        _chain.Leave();
        return result;
    }

    private Resolved Fill(List<Piece> pieces)
    {
        if (pieces is [Placeholder only])
            return Evaluate(only);
        var (text, isSecret) = (new StringBuilder(), false);
        foreach (var piece in pieces)
        {
            var part = piece is Placeholder placeholder ? EvaluateAsText(placeholder) : new(piece.Text);
            text.Append(Scalars.ToText(part.Value));
            isSecret |= part.IsSecret;
            if (text.Length > Limits.BuiltText)
                throw Limits.TextTooLong().At(_chain.Current.Name);
        }

        return new(text.ToString(), isSecret);
    }

    private Resolved EvaluateAsText(Placeholder placeholder)
    {
        var part = Evaluate(placeholder);
        if (!part.Value.IsContainer && !part.Value.IsNull)
            return part;
        return _options.KeepUnknown ? new(placeholder.Text) : throw _chain.NotText(placeholder, part.Value);
    }

    private Resolved Evaluate(Placeholder placeholder)
    {
        Limits.CheckDepth(_depth++);
        var found = ApplyOperator(placeholder, Lookup(placeholder));
        _depth--;
        if (!found.Value.Exists)
            return _options.KeepUnknown
                ? new(placeholder.Text)
                : throw _chain.Unknown(placeholder, _draft.Value.Flatten().AsMap().Keys);

        string text = found.Value.IsContainer ? found.Value.Display(indented: false) : Scalars.ToText(found.Value);
        if (text.Length > Limits.BuiltText || (_produced += text.Length) > MostInAll)
            throw Limits.TextTooLong().At(_chain.Current.Name);
        return found;
    }

    /// <summary>As in a shell, an operator with a colon takes an empty value for none.</summary>
    private Resolved ApplyOperator(Placeholder placeholder, Resolved found)
    {
        bool isSet = !found.Value.IsNullOrMissing && !(placeholder.Operator is [':', _] && found.Value == "");
        return placeholder.Operator switch
        {
            [.., '-'] when !isSet => StandIn(placeholder),
            [.., '?'] when !isSet => throw _chain.Required(placeholder),
            [.., '+'] => isSet ? Fill(placeholder.Operand) : new(""),
            _ => found,
        };
    }

    private Resolved StandIn(Placeholder placeholder)
    {
        var (value, isSecret) = Fill(placeholder.Operand);
        return new(value, isSecret || _draft.Secrets.HidesVariable(placeholder.Name, value));
    }

    private readonly record struct Resolved(Dyn Value, bool IsSecret = false);
}
