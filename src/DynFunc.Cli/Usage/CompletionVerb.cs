using System.CommandLine;

namespace DynFunc.Cli;

/// <summary>Prints a script that knows the verbs and options, so that a Tab starts no process.</summary>
internal sealed class CompletionVerb : Verb
{
    private const string Shells = "bash zsh fish pwsh";

    private readonly Argument<string> _shell;

    public CompletionVerb()
        : base(
            "completion",
            "Print completions for a shell."
                + " Example: dynfunc completion bash >> ~/.bash_completion"
                + " Example: source <(dynfunc completion zsh)"
                + " Example: dynfunc completion fish | source"
                + " Example: dynfunc completion pwsh | Out-String | Invoke-Expression"
        ) => _shell = Operand<string>("SHELL", "bash, zsh, fish or pwsh.");

    private static string VerbNames => string.Join(' ', VerbList.All.Select(verb => verb.Name));

    protected override int Run()
    {
        Streams.WriteLine(
            Value(_shell) switch
            {
                "bash" => Bash(),
                "zsh" => Zsh(),
                "fish" => Fish(),
                "pwsh" => PowerShell(),
                _ => throw new UsageException("SHELL is bash, zsh, fish or pwsh."),
            }
        );
        return Program.Success;
    }

    private static string OptionsOf(Verb verb) =>
        string.Join(' ', verb.Options.Select(option => option.Name).Append("--help"));

    private static string? ChoicesOf(Option option) =>
        option.HelpName?.Contains('|') == true ? option.HelpName.Replace(":NAME", ":").Replace('|', ' ') : null;

    /// <summary>The words after which only some others can follow.</summary>
    private static IEnumerable<(string After, string Words)> Choices() =>
        VerbList
            .All.SelectMany(verb => verb.Options)
            .Where(option => ChoicesOf(option) is not null)
            .Select(option => (option.Name, ChoicesOf(option)!))
            .Distinct()
            .Concat([("completion", Shells), ("help", VerbNames)]);

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) => string.Join('\n', items.Select(line));

    private static string Bash() =>
        $$"""
            _dynfunc() {
              local word=${COMP_WORDS[COMP_CWORD]} words=
              case ${COMP_WORDS[COMP_CWORD-1]} in
            {{Lines(Choices(), choice => $"    {choice.After}) words='{choice.Words}' ;;")}}
              esac
              if [[ $COMP_CWORD == 1 ]]; then
                words='{{VerbNames}} help --help --version'
              elif [[ $word == -* ]]; then
                case ${COMP_WORDS[1]} in
            {{Lines(VerbList.All, verb => $"      {verb.Name}) words='{OptionsOf(verb)}' ;;")}}
                esac
              fi
              COMPREPLY=($(compgen -W "$words" -- "$word"))
            }
            complete -o default -F _dynfunc dynfunc
            """;

    private static string Zsh() =>
        $$"""
            #compdef dynfunc
            _dynfunc() {
              local -a described
              if (( CURRENT == 2 )); then
                described=(help {{ZshItems(VerbList.All.Select(verb => (verb.Name, Help.SummaryOf(verb))))}})
                _describe verb described
              elif [[ $PREFIX == -* ]]; then
                case $words[2] in
            {{Lines(VerbList.All, ZshOptions)}}
                esac
                _describe option described
              else
                case $words[CURRENT-1] in
            {{Lines(Choices(), choice => $"      {choice.After}) compadd {choice.Words} ;;")}}
                  *) _files ;;
                esac
              fi
            }
            if [[ $funcstack[1] == _dynfunc ]]; then _dynfunc; else compdef _dynfunc dynfunc; fi
            """;

    private static string ZshOptions(Verb verb)
    {
        string items = ZshItems(verb.Options.Select(option => (option.Name, option.Description!)));
        return $"      {verb.Name}) described=(--help {items}) ;;";
    }

    private static string ZshItems(IEnumerable<(string Name, string Description)> items) =>
        string.Join(' ', items.Select(item => ShellVariables.Quote($"{item.Name}:{item.Description}")));

    private static string Fish()
    {
        static string Quote(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'")}'";

        var lines = new List<string> { "-n __fish_use_subcommand -f -a help" };
        foreach (var verb in VerbList.All)
        {
            lines.Add($"-n __fish_use_subcommand -f -a {verb.Name} -d {Quote(Help.SummaryOf(verb))}");
            foreach (var option in verb.Options)
            {
                string letters = string.Concat(option.Aliases.Select(alias => $" -s {alias[1..]}"));
                string takes = option.HelpName is null ? "" : " -r";
                string choices = ChoicesOf(option) is { } words ? $" -f -a '{words}'" : "";
                string names = $"-l {option.Name[2..]}{letters}{takes}{choices}";
                lines.Add($"-n '__fish_seen_subcommand_from {verb.Name}' {names} -d {Quote(option.Description!)}");
            }
        }

        lines.Add($"-n '__fish_seen_subcommand_from completion' -f -a '{Shells}'");
        lines.Add($"-n '__fish_seen_subcommand_from help' -f -a '{VerbNames}'");
        return Lines(lines, line => $"complete -c dynfunc {line}");
    }

    private static string PowerShell() =>
        $$"""
            Register-ArgumentCompleter -Native -CommandName dynfunc -ScriptBlock {
              param($word, $command, $cursor)
              $before = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor })
              $options = @{
            {{Lines(VerbList.All, verb => $"    '{verb.Name}' = '{OptionsOf(verb)}'")}}
              }
              $choices = @{
            {{Lines(Choices(), choice => $"    '{choice.After}' = '{choice.Words}'")}}
              }
              $words = if ($before.Count -le 1) { '{{VerbNames}} help --help --version' }
                elseif ($word.StartsWith('-')) { $options[$before[1].Extent.Text] }
                else { $choices[$before[-1].Extent.Text] }
              -split $words | Where-Object { $_ -and $_.StartsWith($word) } |
                ForEach-Object { [System.Management.Automation.CompletionResult]::new($_) }
            }
            """;
}
