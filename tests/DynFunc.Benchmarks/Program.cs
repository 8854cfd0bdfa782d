// dotnet run -c Release --project tests/DynFunc.Benchmarks -- [FILE.json] [--filter GLOB...] | --tool
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using DynFunc.Benchmarks;
using Perfolizer.Horology;

if (args is ["--tool"])
{
    Processes.Print();
    return 0;
}

if (args is [var file, ..] && !file.StartsWith('-'))
{
    Environment.SetEnvironmentVariable(Data.FileVariable, Path.GetFullPath(file));
    args = args.Length > 1 ? args[1..] : ["--filter", $"*.{nameof(Documents)}.*"];
}

var job = Job
    .Default.WithIterationTime(TimeInterval.FromMilliseconds(150))
    .WithLaunchCount(3)
    .WithWarmupCount(5)
    .WithIterationCount(5);
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithBuildTimeout(TimeSpan.FromMinutes(10))
    .WithOptions(ConfigOptions.JoinSummary);
var reports = BenchmarkSwitcher
    .FromAssembly(typeof(Data).Assembly)
    .Run(args.Length > 0 ? args : ["--filter", "*"], config)
    .SelectMany(summary => summary.Reports)
    .ToArray();
if (reports.Length == 0 || !reports.All(report => report.Success))
    return 1;

Ratios.Print(reports);
if (reports.Any(report => report.BenchmarkCase.Descriptor.Type == typeof(Documents)))
    Documents.PrintMemoryKept();
if (args.Length == 0)
{
    Growth.Print();
    Processes.Print();
}

return 0;
