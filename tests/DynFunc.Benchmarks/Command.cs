using System.Diagnostics;

namespace DynFunc.Benchmarks;

internal static class Command
{
    /// <summary>Runs a program to its end, and gives its output and its milliseconds.</summary>
    public static (string Output, double Time) Run(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true }
        );
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        double time = clock.Elapsed.TotalMilliseconds;
        string text = System.Text.Encoding.UTF8.GetString(output.ToArray());
        return process.ExitCode == 0
            ? (text, time)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {text}");
    }
}
