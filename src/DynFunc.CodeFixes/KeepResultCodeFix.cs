using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DynFunc.CodeFixes;

/// <summary>Fixes DYN001 by assigning the result back to the variable it started from, or else to a new one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class KeepResultCodeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DYN001"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        if (
            model?.SyntaxTree.GetRoot(context.CancellationToken).FindNode(context.Span, getInnermostNodeForTie: true)
            is not ExpressionSyntax call
        )
            return;

        var start = call;
        while (start is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access })
            start = access.Expression;
        if (
            IsAssignable(model.GetSymbolInfo(start).Symbol)
            && SymbolEqualityComparer.Default.Equals(model.GetTypeInfo(start).Type, model.GetTypeInfo(call).Type)
        )
        {
            Register(context, $"Assign the result to '{start}'", "assign", $"{start} = ");
        }
        else if (call.Parent?.Parent is BlockSyntax or GlobalStatementSyntax or SwitchSectionSyntax)
        {
            var taken = new HashSet<string>(
                model.SyntaxTree.GetRoot(context.CancellationToken).DescendantTokens().Select(token => token.ValueText)
            );
            string name = Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(n => n == 1 ? "result" : $"result{n}")
                .First(candidate => !taken.Contains(candidate));
            Register(context, "Keep the result in a new variable", "declare", $"var {name} = ");
        }
    }

    private static bool IsAssignable(ISymbol? symbol) =>
        symbol
            is ILocalSymbol { IsForEach: false, IsUsing: false, RefKind: RefKind.None or RefKind.Ref }
                or IParameterSymbol { RefKind: RefKind.None or RefKind.Ref or RefKind.Out }
                or IFieldSymbol { IsReadOnly: false }
                or IPropertySymbol { SetMethod: { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public } };

    private static void Register(CodeFixContext context, string title, string key, string prefix) =>
        context.Offer(title, key, TextFixes.Insert(context.Span.Start, prefix));
}
