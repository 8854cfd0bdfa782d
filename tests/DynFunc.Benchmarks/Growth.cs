using System.Diagnostics;
using System.Text.Json;

namespace DynFunc.Benchmarks;

/// <summary>Runs each job at one size and at ten times that, and prints how time and allocation grow.</summary>
internal static class Growth
{
    private const int Size = 10_000;

    public static void Print()
    {
        Console.WriteLine("\n| Job | Items | Time | At ten times the size: time | allocation |\n|---|--:|--:|--:|--:|");
        Row("Yardstick: fill a Dictionary", 10 * Size, n => () => Map(0, n).Count);
        Row("Parse rows", Size, n => Parsing(Data.Rows(n)));
        Row("Parse rows with shuffled keys", Size, n => Parsing(Shuffled(n)));
        Row("Parse rows that share no key", Size, n =>
            Parsing(Data.ToJson(Enumerable.Range(0, n).Select(row => Map(row * 16, 16))))
        );
        Row("Parse one map", 10 * Size, n => Parsing(Data.ToJson(Map(0, n))));
        Row("Extend one map by another", 10 * Size, n =>
            On(Dyn.From(Map(n / 2, n)).Snapshot(), Data.ToJson(Map(0, n)), (map, other) => map.Extend(other))
        );
        Row("Filter rows with shuffled keys", Size, n =>
            On(default, Shuffled(n), (rows, _) => rows.Filter("Rating > 7.5"))
        );
        Row("Uniq rows", Size, n => On(default, Data.Rows(n), (rows, _) => rows.Uniq()));
        Row("GroupBy rows", Size, n => On(default, Data.Rows(n), (rows, _) => rows.GroupBy("Title")));
        Row("Flatten rows", Size, n => On(default, Data.Rows(n), (rows, _) => rows.Flatten()));
        Row("Diff rows, 1% edited", Size, n =>
            On(
                Dyn.From(Data.Films(n).Select(film => film.Id % 100 == 0 ? film with { Votes = -1 } : film)).Snapshot(),
                Data.Rows(n),
                (rows, other) => rows.Diff(other)
            )
        );
        Row("Diff rows, all different", Size, n =>
            On(Dyn.From(Data.Films(2 * n).Skip(n)).Snapshot(), Data.Rows(n), (rows, other) => rows.Diff(other))
        );
    }

    private static Dictionary<string, int> Map(int first, int count) =>
        Enumerable.Range(first, count).ToDictionary(n => $"key{n}");

    private static string Shuffled(int count)
    {
        var random = new Random(4);
        return Data.ToJson(
            Data.Films(count)
                .Select(film =>
                    JsonSerializer
                        .SerializeToElement(film)
                        .EnumerateObject()
                        .OrderBy(_ => random.Next())
                        .ToDictionary(field => field.Name, field => field.Value)
                )
        );
    }

    private static Func<Dyn> Parsing(string json) => () => Dyn.Parse(json);

    private static Func<Dyn> On(Dyn other, string json, Func<Dyn, Dyn, Dyn> job)
    {
        var value = Dyn.Parse(json);
        return () => job(value, other);
    }

    private static void Row(string name, int size, Func<int, Func<Dyn>> prepare)
    {
        var (small, large) = (Measure(prepare(size)), Measure(prepare(10 * size)));
        Console.WriteLine(
            $"| {name} | {size:N0} | {small.Time:0.0} ms | {large.Time / small.Time:0.0} | {large.Bytes / small.Bytes:0.0} |"
        );
    }

    private static (double Time, double Bytes) Measure(Func<Dyn> job)
    {
        for (var warming = Stopwatch.StartNew(); warming.ElapsedMilliseconds < 700; )
            job();
        var runs = Enumerable
            .Range(0, 5)
            .Select(_ =>
            {
                GC.Collect();
                var (bytes, clock) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
                job();
                return (
                    Time: clock.Elapsed.TotalMilliseconds,
                    Bytes: (double)GC.GetAllocatedBytesForCurrentThread() - bytes
                );
            })
            .ToArray();
        return (runs.Min(run => run.Time), runs.Min(run => run.Bytes));
    }
}
