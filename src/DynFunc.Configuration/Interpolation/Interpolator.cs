using System.Text;

namespace DynFunc.Configuration;

/// <summary>
/// Resolves the placeholders of a merged configuration, and marks each value that a secret flows into.
/// </summary>
internal sealed class Interpolator(ConfigDraft draft, Secrets secrets)
{
    /// <summary>For all values together; many may each be just under the limit for one.</summary>
    private const long MostInAll = 4L * Limits.BuiltText;

    private readonly Dictionary<Location, Resolved> _done = [];

    // The strings being resolved, outermost first.
    private readonly List<Location> _chain = [];
    private long _produced;
    private int _depth;

    public Dyn Run() => Resolve(new Found(Location.Root, draft.Value)).Value;

    private static DynPath? PathOf(string name)
    {
        try
        {
            return DynPath.Parse(name, ignoreCase: true) is { HasWildcard: false } path ? path : null;
        }
        catch (DynSyntaxException)
        {
            return null;
        }
    }

    private Resolved Resolve(Found node)
    {
        var (at, value) = node;
        bool isTemplate =
            value.Kind == DynKind.String
            && value.Text.Contains("${", StringComparison.Ordinal)
            && draft.History.Nearest(at)?.Source.Verbatim != true;
        if (!isTemplate && !value.IsContainer)
            return new(value, secrets.Hides(at, value));
        if (_done.TryGetValue(at, out var known))
            return known;

        Limits.CheckDepth(_depth++);
        var result = isTemplate ? ResolveText(at, value.Text) : ResolveChildren(at, new Children(value));
        _depth--;
        return _done[at] = result with { IsSecret = result.IsSecret || secrets.Hides(at, result.Value) };
    }

    private Resolved ResolveChildren(Location at, Children children)
    {
        var (values, isSecret) = (new Dyn[children.Count], false);
        for (int i = 0; i < values.Length; i++)
        {
            var child = Resolve(new Found(at.Child(children.SlotAt(i)), children.Values[i]));
            (values[i], isSecret) = (child.Value, isSecret || child.IsSecret);
        }

        return new(children.With(values), isSecret);
    }

    private Resolved ResolveText(Location at, string text)
    {
        if (_chain.Contains(at))
            throw Failure($"The placeholders form a cycle: {Chain(at.ToString())}.");
        _chain.Add(at);
        if (_chain.Count > Limits.SourceDepth)
            throw Limits.SourceTooDeep("chain of placeholders").At(_chain[0]);
        List<Piece> pieces;
        try
        {
            pieces = new Template(text).Parse();
        }
        catch (DynException e) when (e.Under(at.ToString()))
        {
            throw;
        }

        var result = Fill(pieces);
        _chain.RemoveAt(_chain.Count - 1);
        if (result.IsSecret)
            secrets.Mark(at);
        return result;
    }

    private Resolved Fill(List<Piece> pieces)
    {
        if (pieces is [{ IsPlaceholder: true } only])
            return Lookup(only);
        var (text, isSecret) = (new StringBuilder(), false);
        foreach (var piece in pieces)
        {
            var part = piece.IsPlaceholder ? Lookup(piece) : new(piece.Text, false);
            if (part.Value.IsContainer || part.Value.IsNull)
                throw Failure(
                    $"{Chain(piece.Text)} is {Errors.Describe(part.Value)}, which cannot be part of a longer text."
                );
            text.Append(Scalars.ToText(part.Value));
            isSecret |= part.IsSecret;
            if (text.Length > Limits.BuiltText)
                throw Limits.TextTooLong().At(_chain[^1]);
        }

        return new(text.ToString(), isSecret);
    }

    private Resolved Lookup(Piece placeholder)
    {
        Limits.CheckDepth(_depth++);
        string name = placeholder.Text;
        var found = name.StartsWith("env:", StringComparison.Ordinal)
            ? new(
                (Environment.GetEnvironmentVariable(name[4..]) ?? draft.Variables.GetValueOrDefault(name[4..]))
                    is { } text
                    ? text
                    : default(Dyn),
                false
            )
            : Find(PathOf(name)) ?? Find(PathOf(name.Replace(':', '.'))) ?? default;
        if (placeholder.Default is { } fallback && (found.Value.IsNullOrMissing || found.Value == ""))
            found = Fill(fallback);
        if (!found.Value.Exists)
            throw Failure(
                $"A placeholder names nothing: {Chain(name)}.{Spelling.Suggest(name, draft.Value.Flatten().AsMap().Keys)}"
            );

        int size = found.Value.IsContainer
            ? found.Value.Display(indented: false).Length
            : Scalars.ToText(found.Value).Length;
        if (size > Limits.BuiltText || (_produced += size) > MostInAll)
            throw Limits.TextTooLong().At(_chain[^1]);
        _depth--;
        return found with { IsSecret = found.IsSecret || secrets.IsSecretName(name) };
    }

    /// <summary>The value at a path, which may lead through a placeholder that stands for a map or a list.</summary>
    private Resolved? Find(DynPath? path)
    {
        for (int length = path?.Steps.Length ?? 0; length > 0; length--)
        {
            if (PathWalker.Existing(draft.Value, new DynPath(path!.Steps[..length], true)) is not [var match])
                continue;
            if (length < path.Steps.Length && (match.Value.Kind != DynKind.String || _chain.Contains(match.Location)))
                return null;
            var holder = Resolve(match);
            return holder.Value.Get(new DynPath(path.Steps[length..], true)) is { Exists: true } value
                ? holder with
                {
                    Value = value,
                }
                : null;
        }

        return null;
    }

    private string Chain(string last) => string.Join(" -> ", _chain.Select(at => at.ToString()).Append(last));

    private DynPathException Failure(string cause) =>
        new($"{draft.History.Nearest(_chain[^1])?.Source}: {cause}", _chain[^1].ToString());

    private readonly record struct Resolved(Dyn Value, bool IsSecret);
}
