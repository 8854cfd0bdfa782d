using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace DynFunc.Analyzers;

/// <summary>
/// DYN002: a local, parameter or field is reassigned inside a lambda passed to DynFunc, or inside a [Pure] method.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReassignmentAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor s_rule = new(
        "DYN002",
        "A variable is reassigned in code that should be pure",
        "'{0}'{1} is reassigned in code that should be pure",
        "Design",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: false
    );

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [s_rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(
            Analyze,
            OperationKind.LocalReference,
            OperationKind.ParameterReference,
            OperationKind.FieldReference
        );
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var reference = context.Operation;
        ISymbol? variable = reference switch
        {
            ILocalReferenceOperation { IsDeclaration: false } local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,

            // An object initializer or a `with` gives a field its first value.
            IFieldReferenceOperation
            {
                Instance: not IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }
            } field => field.Field,
            _ => null,
        };
        if (
            variable is null
            || !IsWritten(reference)
            || !MustBePure(reference, context.ContainingSymbol)
            || IsFirstValue(reference, variable)
        )
            return;
        var declaration = variable.Locations.FirstOrDefault(location => location.IsInSource);
        string where = declaration is null
            ? ""
            : $", declared on line {declaration.GetLineSpan().StartLinePosition.Line + 1},";
        context.ReportDiagnostic(
            Diagnostic.Create(
                s_rule,
                reference.Syntax.GetLocation(),
                declaration is null ? [] : new[] { declaration },
                variable.Name,
                where
            )
        );
    }

    private static bool IsWritten(IOperation target) =>
        target.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == target,
            IIncrementOrDecrementOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            ITupleOperation tuple => IsWritten(tuple),
            _ => target.Syntax.Parent is RefExpressionSyntax
                && target.Parent?.Parent is IVariableDeclaratorOperation { Symbol.RefKind: RefKind.Ref },
        };

    /// <summary>As in <c>int x; if (…) x = 1; else x = 2;</c>, which is a declaration in several steps.</summary>
    private static bool IsFirstValue(IOperation reference, ISymbol variable) =>
        variable is ILocalSymbol or IParameterSymbol { RefKind: RefKind.Out }
        && reference.Parent is ISimpleAssignmentOperation or IArgumentOperation or ITupleOperation
        && SymbolEqualityComparer.Default.Equals(
            variable.ContainingSymbol,
            reference.SemanticModel!.GetEnclosingSymbol(reference.Syntax.SpanStart)
        )
        && reference
            .Syntax.Ancestors()
            .OfType<ExpressionSyntax>()
            .FirstOrDefault(node => node is AssignmentExpressionSyntax or InvocationExpressionSyntax)
            is { } write
        && reference.SemanticModel.AnalyzeDataFlow(write) is { Succeeded: true } flow
        && !flow.DefinitelyAssignedOnEntry.Contains(variable, SymbolEqualityComparer.Default);

    private static bool MustBePure(IOperation operation, ISymbol member)
    {
        for (var node = operation.Parent; node is not null; node = node.Parent)
        {
            if (node is ILocalFunctionOperation local && HasPureAttribute(local.Symbol))
                return true;
            if (node is not IAnonymousFunctionOperation lambda || Receiver(lambda) is not { } receiver)
                continue;

            // Tap, the steps of a Callable and callbacks that return nothing exist for their effects.
            if (DynFuncSymbols.NameOf(receiver.ContainingType) is { } type)
                return type != "Callable" && !lambda.Symbol.ReturnsVoid;
            if (HasPureAttribute(receiver))
                return true;
        }

        return HasPureAttribute(member)
            || (member is IMethodSymbol { AssociatedSymbol: { } property } && HasPureAttribute(property));
    }

    /// <summary>The method that a lambda is an argument of, or the property that it is assigned to.</summary>
    private static ISymbol? Receiver(IOperation lambda)
    {
        var node = lambda.Parent;
        while (
            node
                is IDelegateCreationOperation
                    or IConversionOperation
                    or IArrayInitializerOperation
                    or IArrayCreationOperation
                    or ICollectionExpressionOperation
        )
            node = node.Parent;
        return node is ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target }
            ? target.Property
            : (node as IArgumentOperation)?.Parameter?.ContainingSymbol;
    }

    private static bool HasPureAttribute(ISymbol symbol) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "PureAttribute");
}
