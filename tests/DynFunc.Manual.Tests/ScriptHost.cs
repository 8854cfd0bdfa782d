using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace DynFunc.Manual.Tests;

/// <summary>Runs C# on Roslyn scripting as dotnet-script sets it up, in a scratch copy of the samples' data.</summary>
public sealed class ScriptHost(string[] args)
{
    internal static readonly string[] Imports =
    [
        "System",
        "System.IO",
        "System.Collections.Generic",
        "System.Console",
        "System.Diagnostics",
        "System.Dynamic",
        "System.Linq",
        "System.Linq.Expressions",
        "System.Text",
        "System.Threading.Tasks",
    ];

    internal static readonly string[] Framework =
    [
        .. Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Intersect(((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)),
    ];

    private static readonly string[] s_dependencies =
    [
        "CsvHelper",
        "Tomlyn",
        "YamlDotNet",
        "Newtonsoft.Json",
        "System.Linq.Dynamic.Core",
        "Microsoft.Extensions.Configuration",
        "Microsoft.Extensions.Configuration.Abstractions",
    ];

    public IList<string> Args { get; } = args;

    internal static TempFolder NewScratch()
    {
        var folder = new TempFolder();
        foreach (
            string file in Directory
                .GetFiles(Repository.PathOf("samples/config"))
                .Concat(Directory.GetFiles(Repository.PathOf("samples/data")))
        )
            folder.Write(Path.GetRelativePath(Repository.Root, file), File.ReadAllBytes(file));
        return folder;
    }

    /// <summary>Returns what the script printed.</summary>
    internal async Task<string> Run(string code, string folder, params string[] moreImports)
    {
        var options = ScriptOptions
            .Default.WithImports([.. Imports, .. moreImports])
            .WithMetadataResolver(new PackageResolver())
            .WithReferences(
                Framework
                    .Concat(s_dependencies.Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll")))
                    .Append(Packages.AssemblyOf("DynFunc"))
                    .Select(file => MetadataReference.CreateFromFile(file))
            );
        var (console, before) = (Console.Out, Environment.CurrentDirectory);
        using var output = new StringWriter { NewLine = "\n" };
        try
        {
            Console.SetOut(output);
            Environment.CurrentDirectory = folder;
            await CSharpScript.RunAsync(code, options, this);
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = before;
        }
    }

    private sealed class PackageResolver : MetadataReferenceResolver
    {
        public override ImmutableArray<PortableExecutableReference> ResolveReference(
            string reference,
            string baseFilePath,
            MetadataReferenceProperties properties
        ) =>
            [
                .. Packages
                    .Names.Where(name => reference == $"nuget: {name}, 0.2.0")
                    .Select(name => MetadataReference.CreateFromFile(Packages.AssemblyOf(name))),
            ];

        public override bool Equals(object other) => other is PackageResolver;

        public override int GetHashCode() => 0;
    }
}
