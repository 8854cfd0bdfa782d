namespace DynFunc.Configuration;

/// <summary>
/// Decides which values are masked. It learns while the configuration is built, and is only read after.
/// </summary>
internal sealed class Secrets(SecretNames names, History history)
{
    private const string Mask = "***";

    /// <summary>A shorter secret is too likely to be part of other text by chance.</summary>
    private const int ShortestTraced = 8;

    /// <summary>A shorter secret is too likely to equal another value by chance.</summary>
    private const int ShortestMatched = 6;

    /// <summary>A larger map is a section of unrelated settings, and no description of one header.</summary>
    private const int MostBesideCarrier = 4;

    private static readonly string[] s_valueWords = ["value", "values", "val", "data", "default", "content", "text"];
    private static readonly string[] s_labels = ["secret", "issecret", "sensitive", "secure", "securestring", "masked"];

    private readonly HashSet<string> _traced = [];
    private readonly HashSet<string> _matched = [];

    public SecretNames Names => names;

    public void Mark(Location at) => history.MarkSecret(at);

    /// <summary>
    /// Notes what only the surroundings give away. It is called after each layer, since a later one may replace them
    /// while the overridden value is still shown.
    /// </summary>
    public void Survey(Dyn value) => Survey(Location.Root, value);

    /// <summary>Whether its name, such as secrets.json or that of a variable, says that it holds secrets.</summary>
    public bool IsSecretLayer(Source source) => names.IsSecret(Path.GetFileName(source.File ?? source.Layer));

    public bool Hides(Location at, Dyn value) =>
        IsInSecretPlace(at, value)
        || (!IsHarmless(at, value) && (GivesItselfAway(KeyOf(at), value) || IsOwnHeader(at, value)));

    public bool HidesVariable(string name, Dyn value) =>
        !names.IsAboutSecret(name, value) && GivesItselfAway(name, value);

    public Dyn Masked(Location at, Dyn value) =>
        value.ReplaceLeaves(at, (leaf, place) => Hides(place, leaf) ? Mask : leaf);

    /// <summary>
    /// An earlier value of a place. What stands where a secret stands was one too, whatever it looks like.
    /// </summary>
    public Dyn MaskedBefore(Found current, Dyn earlier) =>
        Hides(current.Location, current.Value)
            ? earlier.ReplaceLeaves(current.Location, (_, _) => Mask)
            : Masked(current.Location, earlier);

    /// <summary>Its keys are namespaces, such as Microsoft.AspNetCore.Authorization.</summary>
    private static bool IsLogLevel(Location at, Dyn value) =>
        "LogLevel".Equals(at.Parent?.Slot.Key, StringComparison.OrdinalIgnoreCase)
        && value.Kind == DynKind.String
        && value.Text is "Trace" or "Debug" or "Information" or "Warning" or "Error" or "Critical" or "None";

    private static bool IsLabel(string text) =>
        s_labels.Contains(text.Replace("_", ""), StringComparer.OrdinalIgnoreCase);

    private static string KeyOf(Location at) => at.Slot.Key ?? at.Parent?.Slot.Key ?? "";

    private static bool NamesHeaders(string? key) =>
        key is not null && SecretNames.Words(key) is [.., "header" or "headers"];

    /// <summary>
    /// Services take their keys in headers of any name: <c>"Headers": "x-team=…"</c> or <c>"Headers": {"x-team":
    /// …}</c>.
    /// </summary>
    private static bool IsOwnHeader(Location at, Dyn value)
    {
        if (value.Kind != DynKind.String)
            return false;
        bool isEntry = at.Slot.Key?.StartsWith("x-", StringComparison.OrdinalIgnoreCase) == true;
        return isEntry
            ? NamesHeaders(at.Parent?.Slot.Key)
            : value.Text.AsSpan().ContainsAny('=', ':') && NamesHeaders(KeyOf(at));
    }

    private bool IsHarmless(Location at, Dyn value) => names.IsAboutSecret(KeyOf(at), value) || IsLogLevel(at, value);

    private bool IsInSecretPlace(Location at, Dyn value)
    {
        if (history.IsSecret(at))
            return true;
        bool isNamed =
            HasSecretName(at)
            || names.IsSecretValue(KeyOf(at))
            || history.Of(at.ToString()).Any(old => IsSecretLayer(old.Source));
        return isNamed && !IsHarmless(at, value);
    }

    private bool HasSecretName(Location at) => at.ToSlots().Any(slot => slot.Key is { } key && names.IsSecret(key));

    private static string? MatchedText(Dyn value) =>
        value.Kind is DynKind.String or DynKind.Number && Scalars.ToText(value) is { Length: >= ShortestMatched } text
            ? text
            : null;

    private bool GivesItselfAway(string key, Dyn value)
    {
        if (names.IsSecretValue(key) || (MatchedText(value) is { } whole && _matched.Contains(whole)))
            return true;
        if (value.Kind != DynKind.String)
            return false;
        string text = value.Text;
        if (_traced.Any(secret => text.Contains(secret, StringComparison.Ordinal)))
            return true;
        return Guid.TryParse(text, out _)
            ? !key.EndsWith("id", StringComparison.OrdinalIgnoreCase)
            : SecretShapes.AreIn(text, names);
    }

    private void Survey(Location at, Dyn value)
    {
        var children = value.ChildrenAt(at);
        for (int i = 0; i < children.Count; i++)
        {
            var (place, child) = (at.Child(children.SlotAt(i)), children.Values[i]);
            bool isNamedByNeighbour = place.Slot.Key is null
                ? i > 0 && NamesSecret(children.Values[i - 1])
                : IsValueOfSecret(children, i);
            if (isNamedByNeighbour)
                Mark(place);
            if (IsWorthTracing(place, child))
                _traced.Add(child.Text);
            if (MatchedText(child) is { } text && IsInSecretPlace(place, child))
                _matched.Add(text);
            Survey(place, child);
        }
    }

    private bool IsWorthTracing(Location at, Dyn value) =>
        value.Kind == DynKind.String
        && value.Text.Length >= ShortestTraced
        && at.Slot.Key is { } key
        && names.EndsInSecret(key)
        && !IsLogLevel(at, value);

    /// <summary>
    /// As in <c>{"name": "DB_PASSWORD", "value": …}</c> and <c>{"sensitive": true, "value": …}</c>. Beside a header or
    /// a parameter, as in <c>{"RequestHeader": "Authorization", "Set": …}</c>, the value's key may be any.
    /// </summary>
    private bool IsValueOfSecret(Children map, int index)
    {
        string[] keys = map.Table!.Keys;
        bool Describes(int other) =>
            NamesSecret(map.Values[other]) || (map.Values[other] == true && IsLabel(keys[other]));
        bool IsCarrier(int other) =>
            SecretNames.Words(keys[other]).Any(word => word is "header" or "parameter" or "param");
        bool isValue = Array.Exists(s_valueWords, word =>
            keys[index].EndsWith(word, StringComparison.OrdinalIgnoreCase)
        );
        if (!isValue && map.Values[index].Kind != DynKind.String)
            return false;
        return Enumerable
            .Range(0, map.Count)
            .Any(other => other != index && (isValue || MayCarry(other)) && Describes(other));

        bool MayCarry(int other) => map.Count <= MostBesideCarrier && IsCarrier(other) && !IsCarrier(index);
    }

    /// <summary>Whether a value is itself the name of a secret, or the option that one follows.</summary>
    private bool NamesSecret(Dyn value) =>
        value.Kind == DynKind.String
        && value.Text is { Length: <= 100 } text
        && !text.Contains('=')
        && (text is "-p" or "-u" or "-a" or "--user" || IsLabel(text) || names.IsSecretValue(text));
}
