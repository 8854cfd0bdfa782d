using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DynFunc.Analyzers;

/// <summary>DYN004: the only argument of Dyn.List or DynList.New is a sequence, which becomes one item.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NestedSequenceAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor s_rule = new(
        "DYN004",
        "A sequence becomes the only item of a list",
        "'{0}' makes a list whose only item is this sequence; spread it for a list of its items, or put it in brackets to nest it",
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
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        string name = $"{DynFuncSymbols.NameOf(call.TargetMethod.ContainingType)}.{call.TargetMethod.Name}";
        if (
            name is "Dyn.List" or "DynList.New"
            && call.Syntax is InvocationExpressionSyntax { ArgumentList.Arguments: { Count: 1 } arguments }
            && call.SemanticModel!.GetTypeInfo(arguments[0].Expression).Type is { } type
            && IsNested(type)
        )
            context.ReportDiagnostic(Diagnostic.Create(s_rule, arguments[0].Expression.GetLocation(), name));
    }

    private static bool IsNested(ITypeSymbol type)
    {
        // An object[] is the list of arguments itself, and bytes are one value.
        if (type is IArrayTypeSymbol { ElementType: var element })
            return element
                is not ({ SpecialType: SpecialType.System_Object or SpecialType.System_Byte } or IDynamicTypeSymbol);

        // Text and maps can be enumerated too, and so can a JToken of any kind.
        if (
            type.SpecialType == SpecialType.System_String
            || type.Name is "JToken" or "JContainer" or "JValue" or "JProperty" or "JRaw"
        )
            return false;
        var interfaces = type.AllInterfaces.Concat([type]).ToList();
        return interfaces.Any(each =>
                each.Name is "IList"
                || each.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
            ) && !interfaces.Any(each => each.Name is "IDictionary" or "IReadOnlyDictionary");
    }
}
