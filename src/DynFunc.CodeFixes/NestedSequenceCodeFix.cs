using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace DynFunc.CodeFixes;

/// <summary>Fixes DYN004 by spreading the sequence, or by showing that it is meant as one item.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class NestedSequenceCodeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DYN004"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var close = TextFixes.Insert(context.Span.End, "]");
        context.Offer("Make a list of its items", "spread", TextFixes.Insert(context.Span.Start, "[.. "), close);
        context.Offer("Keep it as the only item", "nest", TextFixes.Insert(context.Span.Start, "["), close);
        return Task.CompletedTask;
    }
}
