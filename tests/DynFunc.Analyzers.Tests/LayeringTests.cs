using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DynFunc.Analyzers.Tests;

/// <summary>Checks the library's own source. It lives here because this project has a compiler at hand.</summary>
public class LayeringTests
{
    // The folders of one layer may use each other.
    private static readonly string[][] s_layers =
    [
        ["Values", "Text", "Handlers"],
        ["Paths"],
        ["IO"],
        ["Json"],
        ["Binding"],
        ["Algorithms"],
        ["Expressions"],
        ["Operations"],
        ["Functions"],
    ];

    [Test]
    public void Every_folder_is_in_a_layer() =>
        Directory
            .GetDirectories(Repository.PathOf("src/DynFunc"))
            .Select(Path.GetFileName)
            .Except(["bin", "obj", "build"])
            .ShouldBe(s_layers.SelectMany(layer => layer), ignoreOrder: true);

    [Test]
    public void A_folder_uses_only_those_before_it()
    {
        string root = Repository.PathOf("src/DynFunc");
        string Folder(SyntaxTree tree) =>
            Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar)[0];
        int Layer(SyntaxTree tree) => Array.FindIndex(s_layers, layer => layer.Contains(Folder(tree)));
        var trees = s_layers
            .SelectMany(layer => layer)
            .SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file))
            .ToArray();
        var usings = CSharpSyntaxTree.ParseText(
            File.ReadAllText(Path.Combine(root, $"obj/{Repository.Configuration}/net10.0/DynFunc.GlobalUsings.g.cs"))
        );
        var compilation = CSharpCompilation.Create(
            "Library",
            [.. trees, usings],
            AnalyzerTests.References.Where(reference =>
                !reference.Display.EndsWith("DynFunc.dll", StringComparison.Ordinal)
            ),
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        compilation
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ShouldBeEmpty();

        var upward =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes().OfType<ExpressionSyntax>()
            from symbol in new[] { model.GetSymbolInfo(node).Symbol, model.GetConversion(node).MethodSymbol }
            where
                symbol is not (null or INamespaceSymbol)
                && symbol.Locations is [{ IsInSource: true }, ..]
                && symbol.Locations.All(place => Layer(place.SourceTree) > Layer(tree))
            select $"{Path.GetFileName(tree.FilePath)} uses {symbol}";
        upward.Distinct().ShouldBeEmpty();
    }
}
