using System.Reflection;

namespace DynFunc.Cli;

internal static class Program
{
    public const int Success = 0;
    public const int AbsentOrDifferent = 1;
    public const int Failure = 2;

    private const int BrokenPipe = 32;

    private static int Main(string[] args)
    {
        try
        {
            return Dispatch(args);
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            return Success;
        }
        catch (Exception e) when (e is DynException or UsageException or IOException or UnauthorizedAccessException)
        {
            Messages.Error(e.Message + (e is DynSyntaxException syntax ? Input.HintFor(syntax) : ""));
        }
        catch (OutOfMemoryException)
        {
            Messages.Error("The data does not fit in the memory that this process may use.");
        }
        finally
        {
            Progress.Stop();
        }

        return Failure;
    }

    private static int Dispatch(string[] args)
    {
        string first = args.Length == 0 ? "help" : args[0];
        if (first == "--version")
            return Show(Version());
        if (first is "help" or "/h" or "/?" || CommandLine.IsHelp(first))
            return Show(args is [_, not ['-', ..] and var name, ..] ? Help.Of(VerbList.Find(name)) : Help.Overview());

        var verb = VerbList.Find(first);
        return new CommandLine(verb).Parse(args[1..]) is { } parsed ? verb.Run(parsed) : Show(Help.Of(verb));
    }

    private static string Version() =>
        typeof(Program).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    private static int Show(string text)
    {
        Streams.WriteLine(text);
        return Success;
    }
}

/// <summary>The command cannot be done as it was given.</summary>
internal sealed class UsageException(string message) : Exception(message);
