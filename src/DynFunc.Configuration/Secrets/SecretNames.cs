using System.Collections.Concurrent;
using System.Globalization;

namespace DynFunc.Configuration;

/// <summary>Tells from a name whether what it holds is a secret.</summary>
internal sealed class SecretNames(IEnumerable<string> names)
{
    /// <summary>
    /// A name this short counts only at the end of a word, so that "key" hides SIGNINGKEY and not Keyboard.
    /// </summary>
    private const int LongestShortName = 4;
    private const int LongestMeasure = 12;

    private static readonly string[] s_lookalikes = Split(
        "bypass compass donkey hockey hotkey monkey spin turkey whiskey"
    );

    /// <summary>
    /// These name a secret as the last word of a value's own name, but as a section they hold plain settings.
    /// </summary>
    private static readonly string[] s_lastWords = Split(
        "auth authentication bearer cert certificate community cookie cvc cvv hash hmac jwt licence license login nonce oauth "
            + "otp pat pem pfx private sas seed session sessionid sid sk ssn totp webhook"
    );

    private static readonly string[] s_measures = Split(
        "age attempts bits bytes chars count days duration expiration expires expiry hours interval iterations length "
            + "lifespan lifetime limit milliseconds minutes ms port retries seconds size skew timeout ttl version"
    );

    private readonly string[] _names = [.. names.Select(Letters).Where(name => name.Length > 0)];
    private readonly ConcurrentDictionary<string, bool> _known = [];

    public static IEnumerable<string> Defaults =>
        Split(
            "password passwd passphrase pass pwd secret token key apikey accesskey privatekey credential "
                + "connectionstring connstr connstring authorization cred dsn keystore mnemonic passcode pepper pin psk "
                + "communitystring rocommunity rwcommunity "
                + "psw pswd pw salt sig signature contrasena contraseña kennwort motdepasse passwort senha wachtwoord"
        );

    public static string[] Words(string name) =>
        KeyWords
            .Respell(string.Concat(name.Select(c => char.IsLetter(c) ? c : '_')), KeyCase.Snake)
            .Split('_', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether all under a key of this name is secret.</summary>
    public bool IsSecret(string name) => _known.GetOrAdd(name, HasSecretWord);

    /// <summary>Whether a single value of this name is secret.</summary>
    public bool IsSecretValue(string name) =>
        IsSecret(name) || (Words(name) is [.., var last] && s_lastWords.Contains(last));

    /// <summary>Whether the name is that of the secret itself, as DbPassword is and PasswordFile is not.</summary>
    public bool EndsInSecret(string name)
    {
        string letters = Letters(name);
        return IsSecret(name) && Array.Exists(_names, secret => letters.EndsWith(secret, StringComparison.Ordinal));
    }

    /// <summary>
    /// Whether a value is a switch or a measure that concerns a secret, such as TokenLifetimeMinutes.
    /// </summary>
    public bool IsAboutSecret(string name, Dyn value)
    {
        if (value.IsContainer || _names.Contains(Letters(name)))
            return false;
        string text = Scalars.ToText(value);
        string[] words = Words(name);
        if (value.Kind == DynKind.Boolean || (words.Length > 1 && bool.TryParse(text, out _)))
            return true;
        bool isMeasure = words is ["max" or "min", _, ..] || (words is [.., var last] && s_measures.Contains(last));
        return isMeasure && !EndsInSecret(name) && IsQuantity(text);
    }

    private static bool IsQuantity(string text) =>
        text.Length <= LongestMeasure
        && (
            NumberText.TryParse(text.TrimEnd('s', 'm', 'h', 'd'), out _)
            || TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out _)
        );

    private static string[] Split(string words) => words.Split(' ');

    private static string Letters(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    private static bool EndsWith(string word, string name) =>
        word == name || (word.EndsWith(name, StringComparison.Ordinal) && !s_lookalikes.Contains(word));

    private bool HasSecretWord(string key)
    {
        string letters = Letters(key);
        string[] words = Words(key);
        words = [.. words, .. words.Where(word => word.EndsWith('s')).Select(word => word[..^1])];
        return Array.Exists(_names, name =>
            name.Length > LongestShortName
                ? letters.Contains(name, StringComparison.Ordinal)
                : letters == name || Array.Exists(words, word => EndsWith(word, name))
        );
    }
}
