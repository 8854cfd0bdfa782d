using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DynFunc.Analyzers;

/// <summary>
/// DYN005: a value follows expressions that use no argument, as a second key does in SortBy("a", "b").
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnusedArgumentAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor s_rule = new(
        "DYN005",
        "An expression's argument is never used",
        "'{0}' takes this as a value for @0, which its expression does not use; several keys go in one expression",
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
        var rest = call.Arguments.FirstOrDefault(argument => argument.ArgumentKind == ArgumentKind.ParamArray);
        if (
            DynFuncSymbols.NameOf(call.TargetMethod.ContainingType) is null
            || rest is not { Parameter.Name: "args", Value: IArrayCreationOperation { Initializer: { } values } }
        )
            return;

        var expressions = call.Arguments.Where(IsExpression).ToList();
        if (expressions.Count == 0 || !expressions.All(UsesNoArgument))
            return;
        if (values.ElementValues.Select(Unconverted).FirstOrDefault(IsPlainValue) is { } unused)
            context.ReportDiagnostic(Diagnostic.Create(s_rule, unused.Syntax.GetLocation(), call.TargetMethod.Name));
    }

    private static bool IsExpression(IArgumentOperation argument) =>
        argument.Parameter is { } parameter
        && (
            DynFuncSymbols.NameOf(parameter.Type) == "DynExpression"
            || parameter is { Name: "keys", Type.SpecialType: SpecialType.System_String }
        );

    private static bool UsesNoArgument(IArgumentOperation expression) =>
        Unconverted(expression.Value).ConstantValue.Value is string text && !text.Contains("@");

    /// <summary>Options may stand among the arguments, also behind the type object.</summary>
    private static bool IsPlainValue(IOperation value) =>
        value.Type is { SpecialType: not SpecialType.System_Object } type
        && DynFuncSymbols.NameOf(type) != "ExpressionOptions";

    private static IOperation Unconverted(IOperation value) =>
        value is IConversionOperation { IsImplicit: true } conversion ? Unconverted(conversion.Operand) : value;
}
