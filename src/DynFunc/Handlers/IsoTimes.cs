using System.Globalization;
using System.Xml;

namespace DynFunc;

/// <summary>ISO 8601 dates and times. No result depends on the machine's culture or time zone.</summary>
internal static class IsoTimes
{
    public const string Time = "HH:mm:ss.FFFFFFF";
    public const string Full = $"yyyy-MM-dd'T'{Time}K";
    public const string DateExpected = "an ISO 8601 date such as 2024-03-05 or 2024-03-05T14:30:00Z";

    private const int TickDigits = 7;

    private static readonly string[] s_dates =
    [
        Full,
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        $"yyyy-MM-dd {Time}K",
        "yyyy-MM-dd HH:mmK",
        $"yyyy-MM-dd'T'{Time}zz",
        $"yyyy-MM-dd {Time}zz",
    ];
    private static readonly string[] s_times = [Time, "HH:mm"];

    /// <summary>Text without an offset is taken as UTC.</summary>
    public static bool TryParse(string text, out DateTimeOffset value) =>
        DateTimeOffset.TryParseExact(
            ToTicks(text),
            s_dates,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out value
        );

    /// <summary>The moment that a text names, or null.</summary>
    public static long? UtcTicks(string text)
    {
        bool mayBeDate = text is [_, _, _, _, '-', _, _, '-', _, _, ..];
        return mayBeDate && TryParse(text, out DateTimeOffset moment) ? moment.UtcTicks : null;
    }

    /// <summary>Text with an offset gives UTC; text without gives an unspecified kind.</summary>
    public static bool TryParse(string text, out DateTime value) =>
        DateTime.TryParseExact(
            ToTicks(text),
            s_dates,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out value
        );

    public static bool TryParse(string text, out DateOnly value)
    {
        bool isDay = TryParse(text, out DateTimeOffset moment) && moment.TimeOfDay == TimeSpan.Zero;
        value = DateOnly.FromDateTime(moment.DateTime);
        return isDay;
    }

    public static bool TryParse(string text, out TimeOnly value) =>
        TimeOnly.TryParseExact(text, s_times, CultureInfo.InvariantCulture, DateTimeStyles.None, out value);

    public static bool TryParse(string text, out TimeSpan value)
    {
        // TimeSpan's own parser reads "30" as 30 days and "24:00:00" as 24 days; years and months have no fixed length.
        value = default;
        if (!text.TrimStart('-').StartsWith('P'))
            return text.Count(':') == 2 && TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out value);
        try
        {
            value = XmlConvert.ToTimeSpan(text);
            return !text.Split('T')[0].ContainsAny('Y', 'M');
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return false;
        }
    }

    /// <summary>Drops the digits finer than a tick, which the nanosecond timestamps of other platforms have.</summary>
    private static string ToTicks(string text)
    {
        int start = text.IndexOf('.') + 1,
            end = start;
        while (start > 0 && end < text.Length && char.IsAsciiDigit(text[end]))
            end++;
        return end - start > TickDigits ? text.Remove(start + TickDigits, end - start - TickDigits) : text;
    }
}
