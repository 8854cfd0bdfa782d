using System.Reflection;
using System.Runtime.Loader;
using System.Xml.Linq;

namespace DynFunc.Manual.Tests;

public class PackageTests
{
    [TestCase("DynFunc", "Newtonsoft.Json 13.0.4, System.Linq.Dynamic.Core 1.7.4")]
    [TestCase("DynFunc.Configuration", "DynFunc [0.2.0], Microsoft.Extensions.Configuration 10.0.12")]
    [TestCase("DynFunc.Formats", "DynFunc 0.2.0, CsvHelper 34.0.0, Tomlyn 2.11.1, YamlDotNet 18.1.0")]
    public void A_package_has_its_readme_docs_and_symbols_and_just_these_dependencies(string name, string dependencies)
    {
        ((string[])["README.md", $"lib/net10.0/{name}.xml", $"../{name}.0.2.0.snupkg"]).ShouldAllBe(file =>
            File.Exists(Packages.FileIn(name, file))
        );
        var declared = XDocument
            .Load(Packages.FileIn(name, $"{name}.nuspec"))
            .Descendants()
            .Where(element => element.Name.LocalName == "dependency");
        string.Join(
                ", ",
                declared.Select(element => $"{element.Attribute("id").Value} {element.Attribute("version").Value}")
            )
            .ShouldBe(dependencies);
    }

    [Test]
    public void The_analyzers_are_inside_the_library() =>
        Directory
            .GetFiles(Packages.FileIn("DynFunc", "analyzers/dotnet/cs"))
            .Select(Path.GetFileName)
            .ShouldBe(["DynFunc.Analyzers.dll", "DynFunc.CodeFixes.dll"], ignoreOrder: true);

    [Test]
    public void No_name_clashes_with_the_default_imports_of_scripts()
    {
        static string Plain(Type type) => type.Name.Split('`')[0];
        var context = new AssemblyLoadContext("packages");
        string[] ours =
        [
            .. Packages
                .Names.Select(name => context.LoadFromAssemblyPath(Packages.AssemblyOf(name)))
                .ToArray()
                .SelectMany(assembly => assembly.GetExportedTypes())
                .Select(Plain),
        ];
        var theirs = ScriptHost
            .Framework.Select(file => Assembly.Load(AssemblyName.GetAssemblyName(file)))
            .SelectMany(assembly => assembly.GetExportedTypes())
            .Where(type => ScriptHost.Imports.Contains(type.Namespace))
            .Select(Plain)
            .Concat(typeof(Console).GetMembers().Select(member => member.Name))
            .ToArray();
        ours.ShouldContain("Dyn");
        theirs.ShouldContain("Expression");
        ours.Intersect(theirs).ShouldBeEmpty();
    }
}
