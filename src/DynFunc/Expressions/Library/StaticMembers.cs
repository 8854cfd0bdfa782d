namespace DynFunc;

/// <summary>
/// <c>DateTime.Now</c>, <c>Math.PI</c> and their kin, where the data has no field of the type's name.
/// </summary>
internal static class StaticMembers
{
    /// <summary>A member's value at a local time; null if it is not one of these.</summary>
    public static Func<DateTimeOffset, Dyn>? ReaderOf(MemberNode member) =>
        (TypeOf(member), member.Name) switch
        {
            (nameof(DateTime), nameof(DateTime.Now)) => now => Dyn.From(now),
            (nameof(DateTime), nameof(DateTime.UtcNow)) => now => Dyn.From(now.UtcDateTime),
            (nameof(DateTime), nameof(DateTime.Today)) => now => Dyn.From(DateOnly.FromDateTime(now.DateTime)),
            (nameof(Math), nameof(Math.PI)) => _ => Math.PI,
            (nameof(Math), nameof(Math.E)) => _ => Math.E,
            (nameof(DayOfWeek), var day) when Enum.GetNames<DayOfWeek>().Contains(day) => _ => day,
            ("string" or "String", nameof(string.Empty)) => _ => "",
            _ => null,
        };

    /// <summary>Whether it is one of those that give a date.</summary>
    public static bool IsClock(MemberNode member) => TypeOf(member) == nameof(DateTime) && ReaderOf(member) is not null;

    private static string? TypeOf(MemberNode member)
    {
        if (member.Operands[0] is not MemberNode type || type.Operands[0] != VariableNode.It)
            return null;
        return type.Name is nameof(DateTimeOffset) ? nameof(DateTime) : type.Name;
    }
}
