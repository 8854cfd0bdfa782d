using BenchmarkDotNet.Reports;

namespace DynFunc.Benchmarks;

/// <summary>Marks a peer's benchmark, and names the benchmarks of ours that do the same work.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class PeerOfAttribute(params string[] ours) : Attribute
{
    public string[] Ours { get; } = ours;
}

internal static class Ratios
{
    /// <summary>Each side counts with its fastest iteration: on a shared machine, noise only ever adds time.</summary>
    public static void Print(BenchmarkReport[] reports)
    {
        Console.WriteLine(
            "\n| Ours | Time | Allocated | Peer | Time | Allocated | Times as fast |\n|---|--:|--:|---|--:|--:|--:|"
        );
        var pairs =
            from peer in reports
            from marker in peer
                .BenchmarkCase.Descriptor.WorkloadMethod.GetCustomAttributes(false)
                .OfType<PeerOfAttribute>()
            from ours in reports
            where
                ours.BenchmarkCase.Descriptor.Type == peer.BenchmarkCase.Descriptor.Type
                && marker.Ours.Contains(ours.BenchmarkCase.Descriptor.WorkloadMethod.Name)
                && ours.BenchmarkCase.Parameters.DisplayInfo == peer.BenchmarkCase.Parameters.DisplayInfo
            select $"| {Cells(ours)} | {Cells(peer)} | {peer.ResultStatistics.Min / ours.ResultStatistics.Min:0.00} |";
        foreach (string line in pairs)
            Console.WriteLine(line);
    }

    /// <summary>Stops the run unless all sides give the same JSON, so that no ratio compares unequal work.</summary>
    public static void RequireSame(params string[] results)
    {
        var first = System.Text.Json.JsonElement.Parse(results[0], Data.Lenient);
        if (
            results[0] is "null" or "[]"
            || !results.All(result =>
                System.Text.Json.JsonElement.DeepEquals(first, System.Text.Json.JsonElement.Parse(result, Data.Lenient))
            )
        )
            throw new InvalidOperationException("The sides of a benchmark give different results, or none.");
    }

    private static string Cells(BenchmarkReport report) =>
        $"{report.BenchmarkCase.Descriptor.WorkloadMethod.Name}{report.BenchmarkCase.Parameters.DisplayInfo} | {Time(report.ResultStatistics.Min)} | {report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0} B";

    private static string Time(double nanoseconds) =>
        nanoseconds < 1e3 ? $"{nanoseconds:0} ns"
        : nanoseconds < 1e6 ? $"{nanoseconds / 1e3:0.0} µs"
        : $"{nanoseconds / 1e6:0.0} ms";
}
