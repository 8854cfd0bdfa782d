using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace DynFunc.Cli;

internal static class Program
{
    public const int Success = 0;
    public const int AbsentOrDifferent = 1;
    public const int Failure = 2;

    private const int BrokenPipe = 32;

    private static int Main(string[] args)
    {
        var root = new Command(
            "dynfunc",
            "Read, edit, merge, query and stream JSON without losing digits or comments. A FILE may be - for standard input. "
                + "Exit codes: 0; 1 for an absent path or a difference; 2 for an error."
        );
        root.Options.Add(new HelpOption());
        root.Options.Add(new VersionOption());
        foreach (var verb in Verbs(args.Length > 0 ? args[0] : ""))
            root.Subcommands.Add(verb);

        // An argument that starts with @ is an expression's or a key's, never the name of a response file.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageError(parsed) is { } error)
            return Fail(
                $"{error}\nSee dynfunc {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help."
            );
        try
        {
            return parsed.CommandResult.Command is Verb verb && parsed.Action is null
                ? verb.Run(parsed)
                : parsed.Invoke();
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            return Success;
        }
        catch (Exception e) when (e is DynException or UsageException or IOException or UnauthorizedAccessException)
        {
            return Fail(e.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail("The data does not fit in the memory that this process may use.");
        }
    }

    public static void Warn(string message) => Console.Error.WriteLine($"dynfunc: {message}");

    /// <summary>Only the verb that is asked for is built, which saves start-up time. Help needs them all.</summary>
    private static Verb[] Verbs(string name) =>
        name switch
        {
            "get" => [new GetVerb()],
            "rows" => [new RowsVerb()],
            _ => AllVerbs(),
        };

    private static Verb[] AllVerbs() =>
        [
            new GetVerb(),
            new SetVerb(),
            new RemoveVerb(),
            new PickVerb(keep: true),
            new PickVerb(keep: false),
            new MergeVerb(),
            new ConfigVerb(),
            new QueryVerb(),
            new ReshapeVerb(),
            new RowsVerb(),
            new DiffVerb(),
            new PatchVerb(),
        ];

    private static string? UsageError(ParseResult parsed)
    {
        // The parser would take a misspelt option for one more path or file.
        for (int i = 0; i < parsed.Tokens.Count && parsed.Tokens[i].Type != TokenType.DoubleDash; i++)
        {
            if (parsed.Tokens[i] is { Type: TokenType.Argument, Value: ['-', '-', >= 'a' and <= 'z', ..] } token)
                return $"Unknown option {token.Value.Split('=')[0]}. If it is an argument, put -- before it.";
        }

        return parsed.Errors.Count > 0 ? parsed.Errors[0].Message : null;
    }

    private static int Fail(string message)
    {
        Warn(message);
        return Failure;
    }
}

/// <summary>The arguments parse, but make no sense.</summary>
internal sealed class UsageException(string message) : Exception(message);
