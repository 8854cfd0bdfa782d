using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DynFunc.Analyzers;

/// <summary>DYN001: a statement calls an operation and drops the new value that it returns.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DiscardedResultAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor s_rule = new(
        "DYN001",
        "The result of a DynFunc operation is discarded",
        "'{0}' returns a new value and changes nothing, so this statement has no effect",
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
        context.RegisterOperationAction(Analyze, OperationKind.ExpressionStatement);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        // A script's last line without a semicolon is its result, and a lambda's body is as often a test that it
        // throws.
        var statement = (IExpressionStatementOperation)context.Operation;
        if (
            statement.Syntax is ExpressionStatementSyntax { SemicolonToken.IsMissing: true }
            || statement.Syntax.Parent is LambdaExpressionSyntax
        )
            return;
        var operation = statement.Operation;
        while (operation is IConditionalAccessOperation access)
            operation = access.WhenNotNull;
        if (operation is IInvocationOperation call && IsPure(call.TargetMethod))
            context.ReportDiagnostic(
                Diagnostic.Create(s_rule, statement.Operation.Syntax.GetLocation(), call.TargetMethod.Name)
            );
    }

    private static bool IsPure(IMethodSymbol method) =>
        !method.ReturnsVoid
        && !method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out)
        && DynFuncSymbols.NameOf(method.ContainingType) switch
        {
            // Require, Parse and Load are also called just to see that they do not throw.
            "Dyn" or "DynText" or "JsonText" => method.Name
                is not (
                    "Tap"
                    or "Dump"
                    or "Require"
                    or "Parse"
                    or "Load"
                    or "LoadAsync"
                    or "SaveAsync"
                    or "WriteRows"
                    or "WriteRowsAsync"
                ),
            "DynList" or "DynIterator" => method.Name is "Map" or "Filter",
            "DynQuery" or "DynRows" or "MergeOptions" or "Fn" => true,
            _ => false,
        };
}
