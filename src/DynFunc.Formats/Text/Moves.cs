namespace DynFunc.Formats;

/// <summary>A member is moved by writing it anew, which would leave its comments beside another.</summary>
internal static class Moves
{
    /// <summary>Fails if a member has a comment above, inside or after it. Its scalars are given in order.</summary>
    public static void RefuseCommented(
        SourceText source,
        (int Start, int End) member,
        IEnumerable<(int Start, int End)> scalars,
        FormatEdit edit,
        FormatContext context
    )
    {
        int after = source.BlanksAfter(member.End);
        bool hasComment =
            source[source[after] == ',' ? source.BlanksAfter(after + 1) : after] == '#'
            || (source.StartsLine(member.Start) && source.CommentsAbove(member.Start) < source.LineStart(member.Start));
        int at = member.Start;
        foreach (var (start, end) in scalars.Append((member.End, member.End)))
        {
            hasComment |= start > at && source.Text.AsSpan(at..start).Contains('#');
            at = Math.Max(at, end);
        }

        if (hasComment)
            throw context.EditError(
                [.. edit.Path],
                "The edit would move this member away from its comment. Move it by hand, or save the value anew without comments."
            );
    }
}
