using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace DynFunc.Analyzers;

/// <summary>DYN003: a Dyn is compared with null, which an absent value does not equal.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NullComparisonAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor s_rule = new(
        "DYN003",
        "A Dyn is compared with null",
        "An absent value does not equal null; use IsNullOrMissing, or IsNull for an explicit null alone",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [s_rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.EqualsExpression, SyntaxKind.NotEqualsExpression);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        var (comparison, model) = ((BinaryExpressionSyntax)context.Node, context.SemanticModel);
        bool IsNull(ExpressionSyntax side) => model.GetConstantValue(side) is { HasValue: true, Value: null };
        var other = IsNull(comparison.Right) ? comparison.Left : comparison.Right;
        if (
            (IsNull(comparison.Left) || IsNull(comparison.Right))
            && DynFuncSymbols.NameOf(model.GetTypeInfo(other).Type) == "Dyn"
        )
            context.ReportDiagnostic(
                Diagnostic.Create(s_rule, comparison.GetLocation(), additionalLocations: [other.GetLocation()])
            );
    }
}
