namespace DynFunc.Configuration;

/// <summary>Decides which values an explanation hides.</summary>
internal sealed class Secrets(IEnumerable<string> names)
{
    private const string Mask = "***";

    /// <summary>A name this short counts only as a whole word, so that "key" does not hide Keyboard.</summary>
    private const int LongestWholeWord = 4;

    private readonly string[] _names = [.. names.Select(Letters).Where(name => name.Length > 0)];
    private readonly HashSet<Location> _marked = [];

    public void Mark(Location at) => _marked.Add(at);

    public bool IsSecretName(string key)
    {
        string letters = Letters(key);
        string[] words = KeyWords
            .Respell(string.Concat(key.Select(c => char.IsLetter(c) ? c : '_')), KeyCase.Snake)
            .Split('_');
        return Array.Exists(_names, name =>
            name.Length > LongestWholeWord
                ? letters.Contains(name, StringComparison.Ordinal)
                : words.Contains(name) || words.Contains(name + "s")
        );
    }

    public bool Hides(Location at, Dyn value) =>
        IsSecretPlace(at) || (value.Kind == DynKind.String && HoldsSecret(value.Text));

    public Dyn Masked(Location at, Dyn value) =>
        value.ReplaceLeaves(at, (leaf, place) => Hides(place, leaf) ? Mask : leaf);

    private static string Letters(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    private bool IsSecretPlace(Location? at) =>
        at is not null
        && (_marked.Contains(at) || (at.Slot.Key is { } key && IsSecretName(key)) || IsSecretPlace(at.Parent));

    /// <summary>
    /// A URL with a password, a <c>Password=…</c> setting, or a placeholder whose default stands in for a secret.
    /// </summary>
    private bool HoldsSecret(string text)
    {
        if (text.Split("://", 2) is [_, var rest] && rest.Split('@', 2) is [var user, _] && user.Contains(':'))
            return true;
        return text.Split(';', '&', '?', '{')
            .Any(part => part.Split(["=", ":-"], 2, StringSplitOptions.None) is [var name, _] && IsSecretName(name));
    }
}
