using System.Diagnostics;

namespace DynFunc.Benchmarks;

/// <summary>
/// Times the installed tool as a whole process, in turns with its peer. It runs from the repository's root.
/// </summary>
internal static class Processes
{
    public static void Print()
    {
        string folder = Directory.CreateTempSubdirectory("dynfunc-").FullName;
        string In(string name) => Path.Combine(folder, name);
        try
        {
            Run("dotnet", "pack", "src/DynFunc.Cli", "--disable-build-servers", "-o", folder);
            Run("dotnet", "tool", "install", "DynFunc.Cli", "--source", folder, "--tool-path", In("tool"));
            Run("dotnet", "build", "tests/EmptyApp", "--disable-build-servers", "-c", "Release", "-o", In("empty"));
            File.WriteAllText(In("small.json"), Data.Configuration());
            File.WriteAllLines(In("rows.jsonl"), Data.Films(1_000_000).Select(Data.ToJson));

            Console.WriteLine("\n| Ours | Time | Peer | Time | Times as fast |\n|---|--:|---|--:|--:|");
            Compare(
                41,
                [In("tool/dynfunc"), "get", In("small.json"), "Database.Primary.Pool"],
                [In("empty/EmptyApp")],
                (ours, _) => Ratios.RequireSame(ours, """{"Min":1,"Max":50}""")
            );
            Compare(
                3,
                [
                    In("tool/dynfunc"),
                    "rows",
                    In("rows.jsonl"),
                    "--where",
                    "Rating > 7.5 and Votes >= 100000",
                    "--select",
                    "new(Id, Title, Rating)",
                ],
                ["jq", "-c", "select(.Rating > 7.5 and .Votes >= 100000) | {Id, Title, Rating}", In("rows.jsonl")],
                (ours, theirs) => Ratios.RequireSame($"[{ours.Replace('\n', ',')}]", $"[{theirs.Replace('\n', ',')}]")
            );
        }
        catch (System.ComponentModel.Win32Exception e)
        {
            Console.WriteLine($"Not measured: {e.Message}");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Compare(int turns, string[] ours, string[] peer, Action<string, string> check)
    {
        var runs = Enumerable.Range(0, turns).Select(_ => (Ours: Run(ours), Peer: Run(peer))).ToArray();
        check(runs[0].Ours.Output, runs[0].Peer.Output);
        var (ourTime, peerTime) = (runs.Min(run => run.Ours.Time), runs.Min(run => run.Peer.Time));
        Console.WriteLine(
            $"| dynfunc {ours[1]} | {ourTime:0} ms | {Path.GetFileName(peer[0])} | {peerTime:0} ms | {peerTime / ourTime:0.00} |"
        );
    }

    private static (string Output, double Time) Run(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true }
        );
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, clock.Elapsed.TotalMilliseconds)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {output}");
    }
}
