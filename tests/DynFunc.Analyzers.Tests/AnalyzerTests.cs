using DynFunc.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DynFunc.Analyzers.Tests;

public class AnalyzerTests
{
    internal static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    [TestCase("config.Set(\"a\", 1);", "config = config.Set(\"a\", 1);")]
    [TestCase(
        "/* why */ config.Set(\"a\", 1).Remove(\"b\");",
        "/* why */ config = config.Set(\"a\", 1).Remove(\"b\");"
    )]
    [TestCase("var text = JsonText.Parse(\"{}\"); text.Set(\"a\", 1);", "text = text.Set(\"a\", 1);")]
    [TestCase("config.Has(\"a\");", "var result = config.Has(\"a\");")]
    [TestCase("Dyn.List(1).Reverse();", "var result = Dyn.List(1).Reverse();")]
    [TestCase("foreach (var item in config) { item.Set(\"a\", 1); }", "var result = item.Set(\"a\", 1);")]
    public Task A_discarded_result_is_reported_and_fixed(string body, string mended) =>
        Mends(body, "DYN001", new KeepResultCodeFix(), mended);

    [TestCase("_ = config.Filter(c => c[\"x\"] != null);", "c => !c[\"x\"].IsNullOrMissing)", "c => !c[\"x\"].IsNull)")]
    [TestCase("_ = null == config.Get(\"a\") || field > 0;", "_ = config.Get(\"a\").IsNullOrMissing ||", ").IsNull ||")]
    [TestCase("_ = config + 1 != null;", "_ = !(config + 1).IsNullOrMissing;", "_ = !(config + 1).IsNull;")]
    [TestCase("const string None = null; _ = config == None;", "_ = config.IsNullOrMissing;", "_ = config.IsNull;")]
    public Task A_comparison_with_null_is_reported_and_fixed(string body, string either, string explicitOnly) =>
        Mends(body, "DYN003", new NullComparisonCodeFix(), either, explicitOnly);

    [TestCase("Dyn.List", "new[] { 1, 2 }")]
    [TestCase("Dyn.List", "\"a b\".Split(' ')")]
    [TestCase("Dyn.List", "config.Items")]
    [TestCase("Dyn.List", "System.Linq.Enumerable.Range(0, 2)")]
    [TestCase("Dyn.List", "new Newtonsoft.Json.Linq.JArray()")]
    [TestCase("DynList.New", "new System.Collections.ArrayList()")]
    public Task A_sequence_as_the_only_item_is_reported_and_fixed(string method, string items) =>
        Mends(
            $"_ = {method}({items});",
            "DYN004",
            new NestedSequenceCodeFix(),
            $"{method}([.. {items}]);",
            $"{method}([{items}]);"
        );

    [TestCase(
        "Dyn? maybe = config; _ = maybe == null || config == Dyn.Null || config == default(Dyn) || (string)config == null;"
    )]
    [TestCase(
        "_ = Dyn.List(\"ab\"); _ = Dyn.List(config); _ = Dyn.List(null); _ = Dyn.List(new object[] { 1 }); _ = Dyn.List(new byte[1]);"
    )]
    [TestCase(
        "_ = Dyn.List(new int[1], new int[1]); _ = Dyn.List(new System.Collections.Generic.Dictionary<string, int>());"
    )]
    [TestCase(
        "_ = Dyn.List(new Newtonsoft.Json.Linq.JObject()); _ = Dyn.List(Newtonsoft.Json.Linq.JToken.Parse(\"1\"));"
    )]
    [TestCase(
        "config.Tap(x => field++); config.Set(\"a\", 1).Save(\"f\"); config.Dump(); config.Require(\"a\"); config.TryGet(\"a\", out _); _ = config.Keys();"
    )]
    [TestCase(
        "var list = DynList.New(); list.Add(1); list.Remove(0); list.Iterator().Next(); Dyn.WriteRows(\"f\", config.Items);"
    )]
    [TestCase("int n = 0; Callable.Run(() => n++).Then(v => n = 2).OnFail(e => n = 3).Cleanup(() => n = 4);")]
    [TestCase(
        "config = config.Map(x => { var config = x; int n; if (x > 1) n = 1; else n = 2; x.TryAs(out int m); return new C { field = n + m }; });"
    )]
    [TestCase("int n = 0; n++; System.Func<int> f = () => n++;")]
    public async Task Correct_code_is_left_alone(string body) =>
        (await Diagnose(Source(body, purity: true))).ShouldBeEmpty();

    [TestCase("int n = 0;\n_ = config.Map(x => n = 1);", "n")]
    [TestCase("_ = config.Filter(x => { x += 1; return x > 1; });", "x")]
    [TestCase("_ = config.Map(x => field++);", "field")]
    [TestCase("int n = 0; _ = config.Pipe(x => System.Threading.Interlocked.Increment(ref n));", "n")]
    [TestCase("_ = config.Map(x => { for (int i = 0; i < 2; i++) { } return x; });", "i")]
    [TestCase("int n = 0; _ = config.Map(x => (n, _) = (1, 2));", "n")]
    [TestCase("int n = 0; _ = new KindHandlers { Null = () => --n };", "n")]
    [TestCase("} [System.Diagnostics.Contracts.Pure] void P(int p) { p ^= 1;", "p")]
    [TestCase("int n = 0; P(() => n++); } [System.Diagnostics.Contracts.Pure] void P(System.Func<int> f) {", "n")]
    public async Task A_reassignment_is_reported_once_switched_on_and_points_to_the_declaration(
        string body,
        string name
    )
    {
        (await Diagnose(Source(body))).ShouldBeEmpty();
        var diagnostic = (await Diagnose(Source(body, purity: true))).ShouldHaveSingleItem();
        var declaration = diagnostic.AdditionalLocations.ShouldHaveSingleItem();
        (diagnostic.Id, (await declaration.SourceTree.GetTextAsync()).ToString(declaration.SourceSpan)).ShouldBe(
            ("DYN002", name)
        );
        declaration.SourceSpan.Start.ShouldBeLessThan(diagnostic.Location.SourceSpan.Start);
        diagnostic
            .GetMessage(System.Globalization.CultureInfo.InvariantCulture)
            .ShouldBe($"'{name}', declared on line 1, is reassigned in code that should be pure");
    }

    [TestCase("config.SortBy(\"a\", \"b\")", true)]
    [TestCase("config.CountBy(\"a\", \"b\")", true)]
    [TestCase("config.Join(config, \"id\", \"id\", \"(l, r) => r.x\")", true)]
    [TestCase("config.Items.Filter(\"a > 0\", field)", true)]
    [TestCase("config.Filter(\"a > @0\", field)", false)]
    [TestCase("config.Filter(config.ToString(), field)", false)]
    [TestCase("config.SortBy(\"a\", new ExpressionOptions())", false)]
    [TestCase("config.Join(config, \"id\", \"id + @0\", 1)", false)]
    public async Task An_argument_that_no_expression_can_use_is_reported(string call, bool isReported) =>
        (await Diagnose(Source($"_ = {call};"))).Select(found => found.Id).ShouldBe(isReported ? ["DYN005"] : []);

    /// <summary>The body gets one warning, and each fix offered leaves its text and no warning.</summary>
    private static async Task Mends(string body, string id, CodeFixProvider provider, params string[] mended)
    {
        var document = Source(body);
        var diagnostic = (await Diagnose(document)).ShouldHaveSingleItem();
        (diagnostic.Id, diagnostic.Severity).ShouldBe((id, DiagnosticSeverity.Warning));

        var actions = new List<CodeAction>();
        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default)
        );
        actions.Count.ShouldBe(mended.Length);
        foreach (var (action, text) in actions.Zip(mended))
        {
            var changed = (await action.GetOperationsAsync(default))
                .OfType<ApplyChangesOperation>()
                .Single()
                .ChangedSolution.GetDocument(document.Id);
            (await changed.GetTextAsync()).ToString().ShouldContain(text);
            (await Diagnose(changed)).ShouldBeEmpty();
        }
    }

    private static Document Source(string body, bool purity = false)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            specificDiagnosticOptions: purity ? [new("DYN002", ReportDiagnostic.Warn)] : []
        );
        using var workspace = new AdhocWorkspace();
        return workspace
            .AddProject("User", LanguageNames.CSharp)
            .WithCompilationOptions(options)
            .WithMetadataReferences(References)
            .AddDocument("User.cs", $"using DynFunc; class C {{ public int field; void M(Dyn config) {{ {body} }} }}");
    }

    private static async Task<Diagnostic[]> Diagnose(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync();
        compilation
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ShouldBeEmpty();
        return
        [
            .. await compilation
                .WithAnalyzers([
                    new DiscardedResultAnalyzer(),
                    new ReassignmentAnalyzer(),
                    new NullComparisonAnalyzer(),
                    new NestedSequenceAnalyzer(),
                    new UnusedArgumentAnalyzer(),
                ])
                .GetAnalyzerDiagnosticsAsync(),
        ];
    }
}
