using System.Diagnostics;
using DuckDB.NET.Data;

namespace DynFunc.Benchmarks;

/// <summary>
/// Times the tool as a whole process, in turns with its peer. DuckDB runs inside this process and counts with its query
/// alone. It runs from the repository's root.
/// </summary>
internal sealed class Processes(string folder)
{
    private const string Good = "`IMDB Rating` > 8 and `IMDB Votes` >= 10000";
    private const int Copies = 167;

    private string Tool => In("tool/dynfunc");

    private static string[] FilterAndProject => ["--where", Good, "--select", "{id, `Release Date`, `IMDB Rating`}"];

    public static void Print()
    {
        string folder = Directory.CreateTempSubdirectory("dynfunc-").FullName;
        try
        {
            var processes = new Processes(folder);
            processes.Prepare();
            Console.WriteLine("\n| Ours | Time | Peer | Time | Times as fast |\n|---|--:|---|--:|--:|");
            processes.CompareStartUp();
            processes.CompareLines();
            processes.CompareCsv();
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

    private static Side Process(string name, params string[] command) => new(name, () => Command.Run(command));

    /// <summary>
    /// Our output must be the peer's, or where that is only a yardstick, <paramref name="expected"/>.
    /// </summary>
    private static void Compare(int turns, Side ours, Side peer, string expected = null)
    {
        var runs = Enumerable.Range(0, turns).Select(_ => (Ours: ours.Run(), Peer: peer.Run())).ToArray();
        Ratios.RequireSame(AsList(runs[0].Ours.Output), AsList(expected ?? runs[0].Peer.Output));
        var (ourTime, peerTime) = (runs.Min(run => run.Ours.Time), runs.Min(run => run.Peer.Time));
        Console.WriteLine(
            $"| {ours.Name} | {ourTime:0.0} ms | {peer.Name} | {peerTime:0.0} ms | {peerTime / ourTime:0.00} |"
        );

        static string AsList(string lines) => $"[{lines.Trim().Replace('\n', ',')}]";
    }

    private string In(string name) => Path.Combine(folder, name);

    private void Prepare()
    {
        const string NoServers = "--disable-build-servers";
        Command.Run("dotnet", "pack", "src/DynFunc.Cli", NoServers, "-o", folder);
        Command.Run("dotnet", "tool", "install", "DynFunc.Cli", "--source", folder, "--tool-path", In("tool"));
        Command.Run("dotnet", "publish", "src/DynFunc.Cli", NoServers, "-p:Native=true", "-o", In("native"));
        Command.Run("dotnet", "build", "tests/EmptyApp", NoServers, "-c", "Release", "-o", In("empty"));
        File.WriteAllText(In("small.json"), Data.Configuration());

        var movies = Dyn.Parse(RealData.Movies).Items;
        var rows = Enumerable.Range(0, Copies * movies.Count).Select(id => movies[id % movies.Count].Set("id", id));
        Dyn.WriteRows(In("rows.jsonl"), rows);
        DuckDb($"copy (from read_json('{In("rows.jsonl")}')) to '{In("rows.csv")}'");
    }

    private void CompareStartUp()
    {
        string[] get = ["get", In("small.json"), "Database.Primary.Pool.Max"];
        var jq = Process("jq", "jq", ".Database.Primary.Pool.Max", In("small.json"));
        Compare(
            41,
            Process("get, installed", [Tool, .. get]),
            Process("an empty console app", In("empty/EmptyApp")),
            "50"
        );
        Compare(41, Process("get, installed", [Tool, .. get]), jq);
        Compare(41, Process("get, native", [In("native/dynfunc"), .. get]), jq);
    }

    private void CompareLines()
    {
        string source = $"read_json('{In("rows.jsonl")}')";
        var filtering = Process("rows, filter and project", [Tool, "rows", In("rows.jsonl"), .. FilterAndProject]);
        const string Jq =
            """select(."IMDB Rating" > 8 and ."IMDB Votes" >= 10000) | {id, "Release Date", "IMDB Rating"}""";
        Compare(3, filtering, Process("jq", "jq", "-c", Jq, In("rows.jsonl")));
        Compare(
            7,
            filtering,
            Query(
                $"""select id, "Release Date", "IMDB Rating" from {source} where "IMDB Rating" > 8 and "IMDB Votes" >= 10000"""
            )
        );

        string[] grouping =
        [
            "--group-by",
            "`Major Genre`",
            "--summarize",
            "{n: Count(), votes: Sum(`IMDB Votes`)}",
            "--sort",
            "n, votes",
        ];
        Compare(
            7,
            Process("rows, group", [Tool, "rows", In("rows.jsonl"), .. grouping]),
            Query(
                $"""select "Major Genre", count(*) as n, sum("IMDB Votes")::bigint as votes from {source} group by 1 order by n, votes"""
            )
        );
    }

    private void CompareCsv()
    {
        // To Miller an empty cell is text, which is greater than any number.
        const string Filter = "is_numeric(${IMDB Rating}) && ${IMDB Rating} > 8 && ${IMDB Votes} >= 10000";
        Compare(
            3,
            Process("rows on CSV", [Tool, "rows", In("rows.csv"), .. FilterAndProject]),
            Process(
                "Miller",
                "mlr",
                "--icsv",
                "--ojsonl",
                "filter",
                Filter,
                "then",
                "cut",
                "-f",
                "id,Release Date,IMDB Rating",
                In("rows.csv")
            )
        );
    }

    private Side Query(string select) => new("DuckDB", () =>
        {
            double time = DuckDb($"copy ({select}) to '{In("result.json")}'");
            return (File.ReadAllText(In("result.json")), time);
        });

    private static double DuckDb(string statement)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = statement;
        var clock = Stopwatch.StartNew();
        command.ExecuteNonQuery();
        return clock.Elapsed.TotalMilliseconds;
    }

    private sealed record Side(string Name, Func<(string Output, double Time)> Run);
}
