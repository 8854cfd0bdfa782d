namespace DynFunc.Cli;

/// <summary>A value as it is typed in a shell.</summary>
internal static class ValueOperand
{
    /// <summary>JSON if it is JSON, else text. What starts like a map or a list must be one.</summary>
    public static Dyn Parse(string text, string name)
    {
        try
        {
            // The parser would read 5//2 as 5 and a comment.
            var value = Dyn.Parse(text);
            bool isWhole = value.Kind switch
            {
                DynKind.List or DynKind.Map => true,
                DynKind.String => text.EndsWith('"'),
                _ => value.ToString() == text,
            };
            return isWhole ? value : text;
        }
        catch (DynSyntaxException e)
        {
            return text is ['{' or '[', ..]
                ? throw new UsageException(
                    $"{name} is not valid JSON. {e.Message} If it is text, put it in JSON's quotes or use --string."
                )
                : text;
        }
    }
}
