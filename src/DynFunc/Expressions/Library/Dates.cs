using System.Globalization;

namespace DynFunc;

/// <summary>Dates and durations in expressions: CLR values, and ISO text.</summary>
internal static class Dates
{
    /// <summary>The date as it is written, with UTC where it has no offset; null if the value is none.</summary>
    public static DateTimeOffset? Read(Dyn value) =>
        value.Original switch
        {
            DateTimeOffset moment => moment,
            DateTime { Kind: not DateTimeKind.Local } time => new DateTimeOffset(time.Ticks, TimeSpan.Zero),
            _ when value.Kind == DynKind.String && IsoTimes.TryParse(value.Text, out DateTimeOffset moment) => moment,
            _ => null,
        };

    public static TimeSpan? ReadDuration(Dyn value) =>
        value.Original switch
        {
            TimeSpan span => span,
            _ when value.Kind == DynKind.String && IsoTimes.TryParse(value.Text, out TimeSpan span) => span,
            _ => null,
        };

    public static DateTimeOffset Require(Dyn value) =>
        Read(value)
        ?? throw Errors.Mismatch(
            IsoTimes.DateExpected,
            value.Kind == DynKind.String ? "a string in another form" : Errors.Describe(value)
        );

    public static bool IsBlank(Dyn value) =>
        value.IsNullOrMissing || (value.Kind == DynKind.String && string.IsNullOrWhiteSpace(value.Text));

    /// <summary>What <c>Date(x)</c> gives.</summary>
    public static Dyn ToMoment(Dyn value) => IsBlank(value) ? Dyn.Null : Moment(Require(value));

    /// <summary>
    /// UTC text of fixed width, so that equal moments are equal values. Its parts are still those that were written.
    /// </summary>
    public static Dyn Moment(DateTimeOffset moment) =>
        Dyn.OfHandledText(moment.UtcDateTime.ToString("O", CultureInfo.InvariantCulture), moment);

    /// <summary>A date moved by a duration; Missing if the value is no date.</summary>
    public static Dyn TryShift(Dyn value, TimeSpan span) =>
        Read(value) is null ? Dyn.Missing : Shift(value, moment => moment + span);

    /// <summary>
    /// A moved date, in the form of the old: with its offset, in UTC, without a zone, or a day alone.
    /// </summary>
    public static Dyn Shift(Dyn value, Func<DateTimeOffset, DateTimeOffset> move)
    {
        var old = Require(value);
        var moved = InRange(() => move(old));
        var time = value.Text.AsSpan(Math.Min("yyyy-MM-dd".Length, value.Text.Length));
        if (old.Offset != TimeSpan.Zero || time.ContainsAny('+', '-'))
            return Dyn.From(moved);
        if (time.EndsWith('Z'))
            return Dyn.From(moved.UtcDateTime);
        return time.IsEmpty && moved.TimeOfDay == TimeSpan.Zero
            ? Dyn.From(DateOnly.FromDateTime(moved.DateTime))
            : Dyn.From(moved.DateTime);
    }

    public static DateTimeOffset InRange(Func<DateTimeOffset> compute)
    {
        try
        {
            return compute();
        }
        catch (Exception e) when (e is ArgumentOutOfRangeException or OverflowException)
        {
            throw new DynTypeException("The date is outside the years 1 to 9999.");
        }
    }
}
