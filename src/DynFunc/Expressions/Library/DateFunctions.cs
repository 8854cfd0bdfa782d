using System.Globalization;
using static DynFunc.BuiltInFunctions;

namespace DynFunc;

/// <summary>The functions that give a date.</summary>
internal static class DateFunctions
{
    public static readonly Function[] All =
    [
        Lifted("Date|DateTime.Parse(text, format?)", Work.Constant, values =>
            values.Length == 1 ? Dates.ToMoment(values[0]) : ParseExact(values[0], TextOf(values[1]))
        ),
        Lifted("FromUnixSeconds(seconds)", Work.Constant, values => FromUnix(values[0], TimeSpan.TicksPerSecond)),
        Lifted("FromUnixMilliseconds(milliseconds)", Work.Constant, values =>
            FromUnix(values[0], TimeSpan.TicksPerMillisecond)
        ),
        Adding("Years", (date, count) => date.AddYears(Conversions.ToInteger<int>(count))),
        Adding("Months", (date, count) => date.AddMonths(Conversions.ToInteger<int>(count))),
        Adding("Days", TimeSpan.TicksPerDay),
        Adding("Hours", TimeSpan.TicksPerHour),
        Adding("Minutes", TimeSpan.TicksPerMinute),
        Adding("Seconds", TimeSpan.TicksPerSecond),
        Adding("Milliseconds", TimeSpan.TicksPerMillisecond),
    ];

    private static Function Adding(string unit, long ticks) =>
        Adding(unit, (date, count) => date.AddTicks(Ticks(count, ticks)));

    private static Function Adding(string unit, Func<DateTimeOffset, Dyn, DateTimeOffset> add) =>
        Lifted($".Add{unit}(count)", Work.Constant, values =>
            Dates.IsBlank(values[0])
                ? Dyn.Missing
                : Dates.Shift(values[0], date => add(date, Accumulator.AsNumber(values[1])))
        );

    private static long Ticks(Dyn count, long unit) => (long)Math.Round(Conversions.ToDecimal(count) * unit);

    private static Dyn FromUnix(Dyn count, long unit) =>
        Dates.IsBlank(count)
            ? Dyn.Null
            : Dyn.From(Dates.InRange(() => DateTimeOffset.UnixEpoch.AddTicks(Ticks(count, unit))).UtcDateTime);

    private static Dyn ParseExact(Dyn value, string format)
    {
        if (Dates.IsBlank(value))
            return Dyn.Null;
        try
        {
            // A date such as 20240305 is often stored as a number.
            const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
            return Dates.Moment(
                DateTimeOffset.ParseExact(Scalars.ToText(value), format, CultureInfo.InvariantCulture, Styles)
            );
        }
        catch (Exception e) when (e is FormatException or ArgumentException)
        {
            throw Errors.Mismatch("a date in the format given", $"{Errors.Describe(value)} in another form");
        }
    }
}
