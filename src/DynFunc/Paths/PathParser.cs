using System.Globalization;

namespace DynFunc;

/// <summary>The grammar of paths.</summary>
internal static class PathParser
{
    /// <param name="text">The path.</param>
    /// <param name="limited">
    /// False for the keys of a flattened value, which are as long and as deep as the data was.
    /// </param>
    public static Step[] Parse(string text, bool limited = true)
    {
        var scanner = new Scanner(text, "path", limited);
        var steps = new List<Step>();
        while (!scanner.AtEnd)
        {
            bool first = scanner.Position == 0;
            if (!first && scanner.Current != '[' && !scanner.Take("."))
                throw scanner.Error("'.' or '['");
            var step =
                (first || text[scanner.Position - 1] != '.') && scanner.Take("[") ? Bracket(scanner) : Name(scanner);
            if (step != Step.Descendants || steps.Count == 0 || steps[^1] != step)
                steps.Add(step);
            if (limited)
                scanner.CheckLevels(steps.Count);
            else if (steps.Count > Limits.Depth)
                throw Limits.TooDeep();
        }

        return [.. steps];
    }

    private static Step Name(Scanner scanner)
    {
        int start = scanner.Position;
        int length = scanner.Text.AsSpan(start).IndexOfAny('.', '[');
        scanner.Position = length < 0 ? scanner.Text.Length : start + length;
        return scanner.Text[start..scanner.Position] switch
        {
            "" => throw scanner.Error(
                "a key",
                hint: scanner.Text.StartsWith("$..", StringComparison.Ordinal)
                    ? " For any depth, write ** as in **.key, or use a query."
                    : " Write an empty key, or one that starts or ends with a dot, as [\"…\"]."
            ),
            "*" => Step.Children,
            "**" => Step.Descendants,
            var name => new Step(StepKind.Name, name),
        };
    }

    private static Step Bracket(Scanner scanner)
    {
        var step =
            scanner.Current is '"' or '\'' ? new Step(StepKind.Key, scanner.TakeQuoted())
            : scanner.Take("*") ? Step.Children
            : Index(scanner);
        scanner.Expect("]");
        return step;
    }

    private static Step Index(Scanner scanner)
    {
        int start = scanner.Position;
        scanner.Take("-");
        if (scanner.TakeWhile(char.IsAsciiDigit).Length == 0)
            throw scanner.Error("an index, a quoted key or '*'");
        return int.TryParse(
            scanner.Text.AsSpan(start..scanner.Position),
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out int index
        )
            ? new Step(index)
            : throw scanner.ErrorAt(start, "an index that fits in 32 bits", "a larger number");
    }
}
