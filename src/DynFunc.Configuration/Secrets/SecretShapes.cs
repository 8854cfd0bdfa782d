using System.Text.RegularExpressions;

namespace DynFunc.Configuration;

/// <summary>Tells from a text itself whether it is or holds a secret.</summary>
internal static partial class SecretShapes
{
    /// <summary>A longer text is a key, a certificate or a whole document, and is taken for a secret unread.</summary>
    private const int LongestRead = 2000;

    public static bool AreIn(string text, SecretNames names)
    {
        if (text.Length > LongestRead)
            return true;
        text = Uri.UnescapeDataString(text);
        return KnownShape().IsMatch(text)
            || Setting().Matches(text).Any(match => names.IsSecretValue(match.Groups["name"].Value))
            || EncodedRun().Matches(text).Any(match => LooksRandom(match.Value));
    }

    /// <summary>
    /// Words are long; random text changes between digits, capitals and small letters every few characters.
    /// </summary>
    private static bool LooksRandom(string run)
    {
        int characters = run.Count(char.IsAsciiLetterOrDigit);
        bool changesOften = characters < 3.2 * Word().Count(run);
        bool isOneCase = !run.Any(char.IsAsciiLetterLower) || !run.Any(char.IsAsciiLetterUpper);
        bool isUnbroken = characters == run.Length && (isOneCase || run.Count(char.IsAsciiDigit) > 3);
        return isUnbroken || (changesOften && run.Any(char.IsAsciiLetter));
    }

    [GeneratedRegex(
        """
            ://[^@]*[^/@]@ | ://[^@]*:[^@]*@          # a URL with a user, who may be a token
            | [:/][^\s@]*[^\s@/]@ | @(tcp|unix)\(     # user:password@host and user/password@host
            | -----BEGIN | PRIVATE\ KEY | PuTTY-User-Key | <RSAKeyValue
            | (?i:\b(bearer|basic|digest|negotiate|ntlm|token|apikey|ssws|identified\ by|requirepass)\ +\S)
            | (?i:\bpassword\ +\S)                    # .netrc and SQL
            | (^|\s)(-[pua]|--user)[\ =]?[^\s-]       # mysql -pX, curl -u user:X, redis-cli -a X
            | [?&](code|k|t|appid|ticket)=
            | \beyJ[\w-]{8}                           # a JSON Web Token, or other JSON in Base64
            | \$(\d[abxy]?|apr1|argon2\w*|scrypt|pbkdf2[\w-]*|y)\$ | \{(S?SHA\d*|cipher|bcrypt|noop)\} | \bENC[(\[]
            | \b(gh[pousr]_|github_pat_|glpat-|xox[a-z]-|xapp-|[sr]k_(live|test)_|sk-|whsec_|npm_|pypi-|hf_|hv[sb]\.|SG\.|AKIA|ASIA|AIza|ya29\.)[\w-]{6}
            | (?i:https?://\S*(hooks?[./]|webhook))   # whoever has a webhook's address can post to it
            | ^[^\s:]+:(\d+|\*):[^\s:]+:[^\s:]+:\S    # a line of .pgpass
            | \b\d{4}([\ -]\d{4}){3}\b                # a card number
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex KnownShape();

    /// <summary>
    /// A name that is given a value: in a connection string, a query, a header, JSON, XML or a command.
    /// </summary>
    [GeneratedRegex(
        """
            (?<![\w.\[\]-]) (?<name>(?>[\w.\[\]-]+)) ["'\\]* \s* [=:>]
            | (?<=^|\s) [-/] (?<name>(?>[\w.-]+)) \s+ \S
            | (?<= (?i:name|key) ["'\\]* \s* [=:] [\s"'\\]* ) (?<name>[\w.-]+)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Setting();

    [GeneratedRegex("[A-Za-z0-9+/_~-]{16,}")]
    private static partial Regex EncodedRun();

    [GeneratedRegex("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")]
    private static partial Regex Word();
}
