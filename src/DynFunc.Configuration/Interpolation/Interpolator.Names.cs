namespace DynFunc.Configuration;

// What the name in a placeholder stands for.
internal sealed partial class Interpolator
{
    private const string VariablePrefix = "env:";

    private readonly Dictionary<Variable, Resolved> _doneVariables = [];

    /// <summary>The variables of .env files that the current text sees: in such a file, those above it.</summary>
    private int VisibleVariables => _chain.Current.Source.VariableIndex ?? _draft.Variables.Count;

    private static DynPath? PathOf(string name)
    {
        try
        {
            var path = DynPath.Parse(name, ignoreCase: true);
            return ConfigPath.Split(path) is { HasWildcard: false, Steps.Length: <= Limits.SourceDepth } ? path : null;
        }
        catch (DynException e) when (e is DynSyntaxException or DynLimitException)
        {
            return null;
        }
    }

    private bool IsVariable(string name) =>
        Environment.GetEnvironmentVariable(name) is not null || Defined(name, VisibleVariables) is not null;

    private bool IsSetting(string name) => PathOf(name) is { } path && _sections.Find(path).Count > 0;

    private Variable? Defined(string name, int count) =>
        _draft.Variables.Take(count).LastOrDefault(variable => variable.Name == name);

    private Resolved Lookup(Placeholder placeholder)
    {
        bool onlyVariables = placeholder.Name.StartsWith(VariablePrefix, StringComparison.Ordinal);
        string name = onlyVariables ? placeholder.Name[VariablePrefix.Length..] : placeholder.Name;
        if (_chain.Current.Source.VariableIndex is not null)
            return InDotEnv(name, onlyVariables, hasOperator: placeholder.Operator.Length > 0) ?? default;
        if (_chain.Current.Source.IsYaml && !onlyVariables && (IsVariable(name) || placeholder.Operator.Length > 0))
            return FindSetting(name, skipsItself: true) ?? FindVariable(name) ?? default;
        return (onlyVariables ? FindVariable(name) : FindSetting(name, _options.KeepUnknown)) ?? default;
    }

    /// <summary>
    /// Docker Compose's order: the environment, then the lines above. Where it would find nothing, the name may be a
    /// setting, or a line below unless the placeholder says what to do without one.
    /// </summary>
    private Resolved? InDotEnv(string name, bool onlyVariables, bool hasOperator)
    {
        if (FindVariable(name) is { } variable)
            return variable;
        var below = Defined(name, _draft.Variables.Count);
        if (below is not null && (hasOperator || below.Source.VariableIndex == VisibleVariables))
            return null;
        var setting = onlyVariables ? null : FindSetting(name, true) ?? FindSetting(name.Replace("__", ":"), true);
        return setting ?? (below is null ? null : ResolveVariable(below));
    }

    private Resolved? FindVariable(string name)
    {
        if (Environment.GetEnvironmentVariable(name) is { } text)
            return new Resolved(text, _draft.Secrets.HidesVariable(name, text));
        return Defined(name, VisibleVariables) is { } variable ? ResolveVariable(variable) : null;
    }

    private Resolved ResolveVariable(Variable variable)
    {
        if (_doneVariables.TryGetValue(variable, out var known))
            return known;
        var (name, text, source) = variable;
        var (value, isSecret) = Template.MayBeIn(text, source)
            ? ResolveText(new Holder(name, null, text, source))
            : new(text);
        isSecret |= _draft.Secrets.HidesVariable(name, value) || _draft.Secrets.IsSecretLayer(source);
        return _doneVariables[variable] = new(value, isSecret);
    }

    /// <summary>The value at a path, which may lead through a placeholder that stands for a map or a list.</summary>
    /// <param name="name">The path.</param>
    /// <param name="skipsItself">Whether the current text, or a section around it, is nothing and not a cycle.</param>
    private Resolved? FindSetting(string name, bool skipsItself)
    {
        if (PathOf(name) is not { } written)
            return null;
        var path = _sections.Resolve(written);
        for (int length = path.Steps.Length; length > 0; length--)
        {
            if (PathWalker.Existing(_draft.Value, new DynPath(path.Steps[..length], true)) is not [var match])
                continue;
            if (length == path.Steps.Length)
                return skipsItself && IsCurrent(match.Location) ? null : Read(match);
            if (match.Value.Kind != DynKind.String || _chain.Contains(match.Location))
                break;
            var holder = Read(match);
            var value = holder.Value.Get(new DynPath(path.Steps[length..], true));
            return value.Exists ? holder with { Value = value } : null;
        }

        return FindImplied(path);
    }

    private bool IsCurrent(Location place) =>
        _chain.Current.At is null ? _chain.Contains(place) : IsWithin(_chain.Current.At, place.Equals);

    private Resolved? FindImplied(DynPath path)
    {
        bool isSecret = false;
        var section = _sections.Gather(path, leaf =>
        {
            var read = Read(leaf);
            isSecret |= read.IsSecret;
            return read.Value;
        });
        return section.Exists ? new Resolved(section, isSecret) : null;
    }

    private Resolved Read(Found node)
    {
        // Resolving marks the places that a secret flows into, so it comes first.
        var value = Resolve(node);
        return new(value, Leaves.Of(node).Exists(leaf => _draft.Secrets.Hides(leaf.Location, leaf.Value)));
    }
}
