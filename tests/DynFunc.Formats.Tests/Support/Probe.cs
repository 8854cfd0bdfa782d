namespace DynFunc.Formats.Tests;

/// <summary>Reads a file in a process of its own, whose heap can be limited.</summary>
internal static class Probe
{
    public static Finished Run(string verb, string file, int heapMiB = 1024) =>
        Shell
            .Start(
                "dotnet",
                [typeof(Probe).Assembly.Location, verb, file],
                variables: ("DOTNET_GCHeapHardLimit", $"0x{(long)heapMiB << 20:X}")
            )
            .Finish();

    private static int Main(string[] args)
    {
        try
        {
            Console.WriteLine(
                args[0] switch
                {
                    "count" => $"{DynFile.ReadRows(args[1]).LongCount()} rows",
                    "libraries" => LibrariesFor(args[1]),
                    _ => DynFile.Load(args[1]).ToJson(),
                }
            );
            return 0;
        }
        catch (DynException e)
        {
            Console.Error.WriteLine(e.Message);
            return 1;
        }
    }

    private static string LibrariesFor(string file)
    {
        _ = DynFile.Load(file);
        var loaded = AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name);
        return string.Join(' ', loaded.Intersect(["CsvHelper", "Tomlyn", "YamlDotNet"]));
    }
}
