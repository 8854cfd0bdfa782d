namespace DynFunc;

/// <summary>
/// The names that need no parentheses. Each applies only where the data has no field of that name, and is Missing for a
/// value that has no such part.
/// </summary>
internal static class Properties
{
    public static Func<Dyn, Dyn>? Find(string name) =>
        name switch
        {
            "HasValue" => value => !value.IsNullOrMissing,
            "Value" => value => value.Kind == DynKind.Map ? PartOfEntry(value, "value") : value,
            "Key" => value => PartOfEntry(value, "key"),
            _ => InAnyCase(name.ToUpperInvariant()),
        };

    private static Func<Dyn, Dyn>? InAnyCase(string name) =>
        name switch
        {
            "LENGTH" => SizeOf,
            "COUNT" => value => SizeOf(value.Inside.Kind == DynKind.List ? value.Inside : value),
            "YEAR" => OfDate(date => date.Year),
            "MONTH" => OfDate(date => date.Month),
            "DAY" => OfDate(date => date.Day),
            "DAYOFYEAR" => OfDate(date => date.DayOfYear),
            "DAYOFWEEK" => OfDate(date => Dyn.From(date.DayOfWeek)),
            "DATE" => OfDate(date => Dyn.From(DateOnly.FromDateTime(date.DateTime))),
            "HOUR" => OfTime(time => time.Hour),
            "MINUTE" => OfTime(time => time.Minute),
            "SECOND" => OfTime(time => time.Second),
            "MILLISECOND" => OfTime(time => time.Millisecond),
            "DAYS" => OfDuration(span => span.Days),
            "HOURS" => OfDuration(span => span.Hours),
            "MINUTES" => OfDuration(span => span.Minutes),
            "SECONDS" => OfDuration(span => span.Seconds),
            "TOTALDAYS" => InUnits(TimeSpan.TicksPerDay),
            "TOTALHOURS" => InUnits(TimeSpan.TicksPerHour),
            "TOTALMINUTES" => InUnits(TimeSpan.TicksPerMinute),
            "TOTALSECONDS" => InUnits(TimeSpan.TicksPerSecond),
            "TOTALMILLISECONDS" => InUnits(TimeSpan.TicksPerMillisecond),
            _ => null,
        };

    /// <summary>What ToEntries gives also answers to the names of a KeyValuePair.</summary>
    private static Dyn PartOfEntry(Dyn entry, string part) =>
        entry.Form == Form.Map && entry.AsMap().Keys is ["key", "value"] ? entry[part] : Dyn.Missing;

    private static Dyn SizeOf(Dyn value) =>
        value.Kind switch
        {
            DynKind.List => value.Count,
            DynKind.String => value.Text.Length,
            _ => Dyn.Missing,
        };

    private static Func<Dyn, Dyn> OfDate(Func<DateTimeOffset, Dyn> part) =>
        value => Dates.Read(value) is { } date ? part(date) : Dyn.Missing;

    private static Func<Dyn, Dyn> OfTime(Func<TimeOnly, Dyn> part) =>
        value =>
        {
            if (Dates.Read(value) is { } date)
                return part(TimeOnly.FromTimeSpan(date.TimeOfDay));
            return value.Kind == DynKind.String && IsoTimes.TryParse(value.Text, out TimeOnly time)
                ? part(time)
                : Dyn.Missing;
        };

    private static Func<Dyn, Dyn> OfDuration(Func<TimeSpan, Dyn> part) =>
        value => Dates.ReadDuration(value) is { } span ? part(span) : Dyn.Missing;

    private static Func<Dyn, Dyn> InUnits(long ticks) => OfDuration(span => (Dyn)span.Ticks / ticks);
}
