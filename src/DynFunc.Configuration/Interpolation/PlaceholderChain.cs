namespace DynFunc.Configuration;

/// <summary>A text with placeholders: a setting, or with no place, a variable of a .env file.</summary>
internal sealed record Holder(string Name, Location? At, string Text, Source Source);

/// <summary>
/// The texts being resolved, outermost first, and the wording of their failures. What a placeholder names is part of a
/// value, so a message gives its position; and where the value may be a secret, not even the setting that it leads to.
/// </summary>
internal sealed class PlaceholderChain(Secrets secrets)
{
    private readonly List<Holder> _holders = [];

    public Holder Current => _holders[^1];

    public bool Contains(Location at) => _holders.Exists(holder => at.Equals(holder.At));

    public void Enter(Holder holder)
    {
        if (_holders.Contains(holder))
        {
            string cycle = _holders.Exists(IsPrivate) ? $" through {Current.Name}" : $": {Chain()} -> {holder.Name}";
            throw Failure($"The placeholders form a cycle{cycle}.");
        }

        _holders.Add(holder);
        if (_holders.Count > Limits.SourceDepth)
            throw Limits.SourceTooDeep("chain of placeholders").At(_holders[0].Name);
    }

    public void Leave() => _holders.RemoveAt(_holders.Count - 1);

    public DynPathException Unknown(Placeholder placeholder, IEnumerable<string> settings)
    {
        string suggestion = IsPrivate(Current) ? "" : Spelling.Suggest(placeholder.Name, settings);

        // A value that is nothing but a misspelt key holds no data.
        if (suggestion.Length > 0 && placeholder.Text == Current.Text)
            return Failure($"A placeholder names nothing: {Chain()} -> {placeholder.Name}.{suggestion}");
        string advice =
            suggestion.Length > 0
                ? suggestion
                : " If it is plain text, write $${ for ${, or keep it out of interpolation.";
        return Failure($"{Describe(placeholder)} names no setting or variable.{advice}");
    }

    public DynPathException Required(Placeholder placeholder) =>
        Failure($"{Describe(placeholder)} requires a variable that has no value.");

    public DynPathException NotText(Placeholder placeholder, Dyn value)
    {
        bool namesSetting = !IsPrivate(Current) && placeholder.Operator.Length == 0;
        string subject = namesSetting ? $"{Chain()} -> {placeholder.Name}" : Describe(placeholder);
        return Failure($"{subject} is {Errors.Describe(value)}, which cannot be part of a longer text.");
    }

    private bool IsPrivate(Holder holder) =>
        holder.Source.IsFromProcess
        || secrets.Hides(holder.At ?? Location.Root.Child(new Slot(holder.Name)), holder.Text);

    private string Describe(Placeholder placeholder) =>
        $"The placeholder at position {placeholder.Position} of {Chain()}";

    private string Chain()
    {
        int first = _holders[..^1].FindLastIndex(IsPrivate) + 1;
        return string.Join(" -> ", _holders.Skip(first).Select(holder => holder.Name));
    }

    private DynPathException Failure(string cause) => new($"{Current.Source}: {cause}", Current.Name);
}
