using System.Linq.Expressions;
using System.Reflection;
using static DynFunc.Columns;

namespace DynFunc;

// Dates: parameters that suit their column, parts, and arithmetic that no session's time zone affects.
internal sealed partial class Translator
{
    private static readonly DateTime s_probe = new(1901, 2, 3, 4, 5, 0, DateTimeKind.Utc);
    private static readonly string[] s_parts =
    [
        .. "Year Month Day DayOfYear DayOfWeek Date Hour Minute Second Millisecond".Split(' '),
        .. "Days Hours Minutes Seconds TotalDays TotalHours TotalMinutes TotalSeconds TotalMilliseconds".Split(' '),
    ];
    private static readonly Dictionary<string, long> s_units = new()
    {
        ["Days"] = TimeSpan.TicksPerDay,
        ["Hours"] = TimeSpan.TicksPerHour,
        ["Minutes"] = TimeSpan.TicksPerMinute,
        ["Seconds"] = TimeSpan.TicksPerSecond,
        ["Milliseconds"] = TimeSpan.TicksPerMillisecond,
    };

    private readonly Dictionary<string, Storage> _storage = [];

    private enum Storage
    {
        /// <summary>It takes a time in UTC, as timestamptz does.</summary>
        Moment,

        /// <summary>It refuses one, as timestamp does.</summary>
        Unzoned,

        /// <summary>It has no time of day.</summary>
        Day,
    }

    /// <summary>
    /// A DateTime may be stored in any of these ways, and its type does not say which. The provider shows it in the SQL
    /// for a comparison with a literal, also behind a projection or a value converter.
    /// </summary>
    private Storage StorageOf(ColumnTerm column)
    {
        if (column.Type == typeof(DateOnly))
            return Storage.Day;
        if (column.Type != typeof(DateTime) || !Database.ShowsSql)
            return Storage.Moment;
        if (_storage.TryGetValue(column.Text, out var known))
            return known;
        string? sql = Probe(column, s_probe);
        return _storage[column.Text] = sql switch
        {
            // Another second, or the provider's cache would take it for the query that it refused.
            null when Probe(column, new DateTime(s_probe.AddSeconds(1).Ticks)) is not null => Storage.Unzoned,
            not null when sql.Contains("'1901-02-03'", StringComparison.Ordinal) => Storage.Day,
            _ => Storage.Moment,
        };
    }

    /// <summary>Null if the value is no date, or has a time of day that the column cannot hold.</summary>
    private object? FitDate(Dyn value, ColumnTerm column)
    {
        if (Dates.Read(value) is not { } moment)
            return null;
        if (column.Type == typeof(DateTimeOffset))
            return Database.IsPostgres ? moment.ToUniversalTime() : moment;
        var (storage, time) = (StorageOf(column), moment.UtcDateTime);
        if (storage == Storage.Day && time != time.Date)
            return null;
        if (column.Type == typeof(DateOnly))
            return DateOnly.FromDateTime(time);
        return storage == Storage.Moment ? time : DateTime.SpecifyKind(time, DateTimeKind.Unspecified);
    }

    private string CompareDate(string op, ColumnTerm column, Dyn date)
    {
        if (Beside(column, new ConstantTerm(date)) is { } exact)
            return CompareValues(op, column, exact);

        // The column holds days, and the moment lies between two of them.
        var day = new ConstantTerm(Dyn.From(Dates.Require(date).UtcDateTime.Date));
        return op == "==" ? Logic.False : CompareValues(op[0] == '<' ? "<=" : ">", column, Beside(column, day)!);
    }

    /// <summary>PostgreSQL would read the one without a zone in the session's.</summary>
    private void RequireSameZone(Term a, Term b)
    {
        if (a is not ColumnTerm x || b is not ColumnTerm y || x.Type != typeof(DateTime) || !Database.IsPostgres)
            return;
        if ((StorageOf(x) == Storage.Moment) != (StorageOf(y) == Storage.Moment))
            throw Cannot("a date that has a time zone beside one that has none");
    }

    /// <summary>LINQ to Objects compares the clock readings of local and other times.</summary>
    private ColumnTerm AsMoment(ColumnTerm column) =>
        InMemory && column.Type == typeof(DateTime)
            ? column with
            {
                Text = Invoke((DateTime time) => ToUtc(time), column.Text),
            }
            : column;

    private static DateTime ToUtc(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    /// <summary>Null if the column has no such part.</summary>
    private ColumnTerm? DatePart(ColumnTerm column, string written)
    {
        var (text, type) = (column.Text, column.Type);
        string? name = Array.Find(s_parts, part => part.Equals(written, StringComparison.OrdinalIgnoreCase));
        if (name is null || !(IsDate(type) || type == typeof(TimeOnly) || type == typeof(TimeSpan)))
            return null;
        if (name == "Date" && IsDate(type))
            return Part(column, DayOf(column), typeof(DateOnly));

        // PostgreSQL rounds the seconds of a time, but not those of a duration.
        if (name == "Second" && type != typeof(DateOnly) && type != typeof(TimeSpan) && Database.IsPostgres)
            return Part(
                column,
                $"{text}.{(type == typeof(TimeOnly) ? "ToTimeSpan()" : "TimeOfDay")}.Seconds",
                typeof(int)
            );

        if (type.GetProperty(name, BindingFlags.Public | BindingFlags.Instance) is not { } property)
            return null;
        if (column.WholeDays is { } days)
        {
            long perDay =
                name == "Days" || property.PropertyType == typeof(double)
                    ? TimeSpan.TicksPerDay / s_units[name.Replace("Total", "")]
                    : 0;
            return Part(
                column,
                $"({Cast(days, typeof(int), typeof(long))} * {Inline(perDay, typeof(long))})",
                typeof(long)
            );
        }

        return Part(column, $"{text}.{name}", property.PropertyType);
    }

    private string DayOf(ColumnTerm date)
    {
        if (date.Type == typeof(DateOnly))
            return date.Text;
        string time = date.Type == typeof(DateTimeOffset) ? $"{date.Text}.DateTime" : date.Text;
        return StorageOf(date) == Storage.Day
            ? Invoke((DateTime day) => new DateOnly(day.Year, day.Month, day.Day), time)
            : Invoke((DateTime time) => DateOnly.FromDateTime(time), time);
    }

    /// <summary>AddDays and its kin.</summary>
    private ColumnTerm AddToDate(string unit, Term date, Term count)
    {
        if (date is not ColumnTerm column || !IsDate(column.Type))
            throw Cannot($"Add{unit} on anything but a date column");
        count = AsNumber($"Add{unit}", count);
        if (unit is "Years" or "Months")
            return AddMonths(
                column,
                Whole(unit == "Years" ? Calculate("*", count, new ConstantTerm(12)) : count, unit)
            );
        if (column.Type == typeof(DateOnly))
        {
            return unit == "Days"
                ? new($"{column.Text}.AddDays({Whole(count, unit)})", column.Type)
                : throw Cannot($"Add{unit} on a day");
        }

        // In seconds, since PostgreSQL's days follow the session's daylight saving.
        var seconds = new ConstantTerm((Dyn)s_units[unit] / TimeSpan.TicksPerSecond);
        RequireTime(column);
        return new(
            $"{column.Text}.AddSeconds({Column(Calculate("*", count, seconds), typeof(double)).Text})",
            column.Type
        );
    }

    /// <summary>A provider takes the result of arithmetic on a day for a day.</summary>
    private void RequireTime(ColumnTerm column)
    {
        if (StorageOf(column) == Storage.Day)
            throw Cannot("arithmetic on a DateTime that is stored as a day, except through its Date");
    }

    private string Whole(Term count, string unit) =>
        IsWhole(TypeOf(count)!) ? Column(count, typeof(int)).Text : throw Cannot($"Add{unit} with a fraction");

    private ColumnTerm AddMonths(ColumnTerm date, string months)
    {
        string moved = $"{date.Text}.AddMonths({months})";
        if (InMemory)
            return new(moved, date.Type);
        if (!Database.IsPostgres)
        {
            // SQLite runs on from the end of a short month into the next.
            string past = $"(0 - {moved}.Day)";
            string back = date.Type == typeof(DateOnly) ? past : Cast(past, typeof(int), typeof(double));
            return new(Logic.If($"({moved}.Day < {date.Text}.Day)", $"{moved}.AddDays({back})", moved), date.Type);
        }

        if (date.Type == typeof(DateTimeOffset))
            throw Cannot("AddMonths or AddYears on a DateTimeOffset, which would follow the session's time zone");
        if (StorageOf(date) != Storage.Moment)
            return new(moved, date.Type);
        LambdaExpression inUtc = (DateTime time, int count) =>
            DateTime.SpecifyKind(
                DateTime.SpecifyKind(time, DateTimeKind.Unspecified).AddMonths(count),
                DateTimeKind.Utc
            );
        return new(Invoke(inUtc, date.Text, months), date.Type);
    }

    /// <summary>A difference of dates, or a date moved by a duration; null if neither term is a date column.</summary>
    private ColumnTerm? DateArithmetic(string op, Term a, Term b)
    {
        bool IsDated(Term term) => term is ColumnTerm column && IsDate(column.Type);
        if (op is not ("+" or "-") || !(IsDated(a) || IsDated(b)))
            return null;
        string isGap = Logic.Or(a.IsGap, b.IsGap);
        if (
            b is ConstantTerm { Value: var value }
            && (op == "-" || value.Original is TimeSpan)
            && Dates.ReadDuration(value) is { } span
        )
        {
            string unit = span.Ticks % TimeSpan.TicksPerDay == 0 ? "Days" : "Seconds";
            var count = (Dyn)span.Ticks / s_units[unit];
            return AddToDate(unit, a, new ConstantTerm(op == "-" ? -count : count)) with { IsGap = isGap };
        }

        if (op == "+")
            return null;
        _used.Add("a difference of dates");
        var (end, start) = Unify(a, b);
        if (end.Type != typeof(DateOnly))
        {
            Array.ForEach([.. new[] { a, b }.OfType<ColumnTerm>()], RequireTime);
            return new($"({AsMoment(end).Text} - {AsMoment(start).Text})", typeof(TimeSpan), isGap);
        }
        string days = $"({end.Text}.DayNumber - {start.Text}.DayNumber)";
        return new(Invoke((int count) => TimeSpan.FromDays((double)count), days), typeof(TimeSpan), isGap)
        {
            WholeDays = days,
        };
    }
}
