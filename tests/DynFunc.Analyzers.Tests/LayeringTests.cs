using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DynFunc.Analyzers.Tests;

/// <summary>Checks the library's own source. It lives here because this project has a compiler at hand.</summary>
public class LayeringTests
{
    private static readonly string[] s_order = ["Values", "Paths", "Json", "Binding", "Expressions", "Operations", "Functions"];

    [Test]
    public void A_folder_uses_only_those_before_it()
    {
        string root = Repository.PathOf("src/DynFunc");
        int Layer(SyntaxTree tree) => Array.IndexOf(s_order, Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar)[0].Replace("Handlers", "Values"));
        var trees = s_order.Append("Handlers").SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file)).ToArray();
        var usings = CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, $"obj/{Repository.Configuration}/net10.0/DynFunc.GlobalUsings.g.cs")));
        var compilation = CSharpCompilation.Create("Library", [.. trees, usings], AnalyzerTests.References.Where(reference => !reference.Display.EndsWith("DynFunc.dll", StringComparison.Ordinal)), new(OutputKind.DynamicallyLinkedLibrary));
        compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();

        var upward =
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes().OfType<ExpressionSyntax>()
            from symbol in new[] { model.GetSymbolInfo(node).Symbol, model.GetConversion(node).MethodSymbol }
            where symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..] && symbol.Locations.All(place => Layer(place.SourceTree) > Layer(tree))
            select $"{Path.GetFileName(tree.FilePath)} uses {symbol}";
        upward.Distinct().ShouldBeEmpty();
    }
}
