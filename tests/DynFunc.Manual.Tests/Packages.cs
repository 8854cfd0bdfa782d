using System.IO.Compression;

namespace DynFunc.Manual.Tests;

/// <summary>Packs the libraries once, so that scripts and snippets run against what users get.</summary>
[SetUpFixture]
public class Packages
{
    internal static readonly string[] Names = ["DynFunc", "DynFunc.Configuration", "DynFunc.Formats"];

    // Not a temporary folder: Windows cannot delete a loaded assembly.
    private static readonly string s_folder = Path.Combine(AppContext.BaseDirectory, "packed");

    internal static string FileIn(string package, string file) => Path.Combine(s_folder, package, file);

    internal static string AssemblyOf(string package) => FileIn(package, $"lib/net10.0/{package}.dll");

    [OneTimeSetUp]
    public void Pack()
    {
        if (Directory.Exists(s_folder))
            Directory.Delete(s_folder, recursive: true);
        foreach (string name in Names)
        {
            Shell
                .Start(
                    "dotnet",
                    [
                        "pack",
                        $"src/{name}",
                        "--no-build",
                        "--disable-build-servers",
                        "-c",
                        Repository.Configuration,
                        "-o",
                        s_folder,
                    ]
                )
                .Finish()
                .Succeeded();
            ZipFile.ExtractToDirectory(Path.Combine(s_folder, $"{name}.0.2.0.nupkg"), Path.Combine(s_folder, name));
        }
    }
}
