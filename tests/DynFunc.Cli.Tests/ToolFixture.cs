using System.Diagnostics;

namespace DynFunc.Cli.Tests;

/// <summary>Runs the built tool as a process, in a folder of the test's own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public abstract class ToolFixture : IDisposable
{
    /// <summary>
    /// The program that DYNFUNC_TOOL names, such as a native build; else the one built beside the tests.
    /// </summary>
    protected static string[] Tool { get; } =
        Environment.GetEnvironmentVariable("DYNFUNC_TOOL") is { Length: > 0 } program
            ? [program]
            : ["dotnet", Repository.Tool];

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>JSON is written with ' for ".</summary>
    protected static string Q(string json) => json.Replace('\'', '"');

    /// <summary>Arguments are parted by |.</summary>
    protected Process Start(string arguments, params (string, string)[] variables) =>
        Shell.Start(Tool[0], [.. Tool[1..], .. Q(arguments).Split('|')], Folder.Root, variables);

    private protected Finished Run(string arguments, string input = "") => Start(arguments).Finish(Q(input));

    /// <summary>Runs a shell script, in which the tool is $TOOL.</summary>
    private protected Finished Script(string script) =>
        Shell.Start("sh", ["-c", script], Folder.Root, ("TOOL", string.Join(' ', Tool))).Finish();

    /// <summary>A run that prints a line of JSON and no message.</summary>
    private protected static Finished Printed(string json) => new(0, Q(json) + "\n", "");

    private protected static Finished Failed(string message) => new(2, "", $"dynfunc: {Q(message)}\n");

    protected string Read(string file) => File.ReadAllText(Folder[file]);
}
