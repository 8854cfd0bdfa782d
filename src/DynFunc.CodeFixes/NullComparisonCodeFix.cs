using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace DynFunc.CodeFixes;

/// <summary>Fixes DYN003 with IsNullOrMissing or IsNull.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class NullComparisonCodeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DYN003"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span, getInnermostNodeForTie: true) is not BinaryExpressionSyntax comparison)
            return;

        var value =
            context.Diagnostics[0].AdditionalLocations[0].SourceSpan == comparison.Left.Span
                ? comparison.Left
                : comparison.Right;
        string not = comparison.IsKind(SyntaxKind.NotEqualsExpression) ? "!" : "";
        var (open, close) = TakesMember(value) ? ("", "") : ("(", ")");
        foreach (string property in new[] { "IsNullOrMissing", "IsNull" })
        {
            context.Offer(
                $"Use {property}",
                property,
                new TextChange(TextSpan.FromBounds(comparison.SpanStart, value.SpanStart), not + open),
                new TextChange(TextSpan.FromBounds(value.Span.End, comparison.Span.End), $"{close}.{property}")
            );
        }
    }

    private static bool TakesMember(ExpressionSyntax value) =>
        value
            is IdentifierNameSyntax
                or MemberAccessExpressionSyntax
                or ElementAccessExpressionSyntax
                or InvocationExpressionSyntax
                or ParenthesizedExpressionSyntax;
}
