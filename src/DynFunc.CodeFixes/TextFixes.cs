using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace DynFunc.CodeFixes;

internal static class TextFixes
{
    /// <summary>Offers a fix that changes text. Fix All applies those of the same key.</summary>
    public static void Offer(this CodeFixContext context, string title, string key, params TextChange[] changes) =>
        context.RegisterCodeFix(
            CodeAction.Create(
                title,
                async token =>
                {
                    var text = await context.Document.GetTextAsync(token).ConfigureAwait(false);
                    return context.Document.WithText(text.WithChanges(changes));
                },
                key
            ),
            context.Diagnostics
        );

    public static TextChange Insert(int position, string text) => new(new TextSpan(position, 0), text);
}
