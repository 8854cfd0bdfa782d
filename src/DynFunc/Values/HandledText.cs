namespace DynFunc;

/// <summary>The text a handler gave for a CLR value, beside that value.</summary>
/// <param name="Text">What the value shows as.</param>
/// <param name="Original">The value.</param>
/// <param name="Inner">
/// Reads what a path finds inside the value: an object's members, or a lone header value as a list.
/// </param>
internal sealed record HandledText(string Text, object Original, TreeAdapter? Inner)
{
    private const long Unknown = long.MinValue;
    private const long None = long.MaxValue;

    private long _utcTicks = Unknown;

    /// <summary>Whether the original may change, so that a copy must be rebuilt from the text.</summary>
    public bool CanChange =>
        Original is Array || Inner is ModelAdapter { Model: { HasSetters: true, Type.IsValueType: false } };

    /// <summary>
    /// The moment in UTC ticks, for a CLR date and for another library's type that is written as one.
    /// </summary>
    public long? Moment
    {
        get
        {
            if (_utcTicks == Unknown)
                _utcTicks = FindMoment() ?? None;
            return _utcTicks == None ? null : _utcTicks;
        }
    }

    private long? FindMoment() =>
        Original switch
        {
            DateTime { Kind: DateTimeKind.Local } local => local.ToUniversalTime().Ticks,
            DateTime time => time.Ticks,
            DateTimeOffset time => time.UtcTicks,
            DateOnly day => day.DayNumber * TimeSpan.TicksPerDay,
            _ => Inner is ModelAdapter ? IsoTimes.UtcTicks(Text) : null,
        };
}
