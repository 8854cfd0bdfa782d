using NodaTime;

namespace DynFunc.Tests;

public class TimeOrderTests
{
    private static readonly DateTime s_eight = new(2024, 3, 5, 8, 0, 0, DateTimeKind.Utc);

    /// <summary>Each pair is in the order of time, and in the other order as text.</summary>
    private static readonly object[][] s_pairs =
    [
        [TimeSpan.FromHours(20), TimeSpan.FromDays(2)],
        [TimeSpan.FromHours(-2), TimeSpan.FromHours(-1)],
        [new DateTimeOffset(2024, 3, 5, 10, 0, 0, TimeSpan.FromHours(5)), s_eight],
        [s_eight, s_eight.AddMilliseconds(500)],
        [Instant.FromDateTimeUtc(s_eight), Instant.FromDateTimeUtc(s_eight).PlusTicks(1)],
        [Duration.FromDays(2), Duration.FromDays(10)],
        [new Version(1, 9), new Version(1, 10)],
    ];

    [TestCaseSource(nameof(s_pairs))]
    public void Values_order_in_time_also_against_text(object earlier, object later)
    {
        var (a, b) = (Dyn.From(earlier), Dyn.From(later));
        string.CompareOrdinal(a.ToString(), b.ToString()).ShouldBeGreaterThan(0);
        (a < b, a < b.ToString(), a.ToString() < b, a.CompareTo(b)).ShouldBe((true, true, true, -1));

        var list = Dyn.List(b, a);
        Dyn[] least =
        [
            list.Min(),
            list.SortBy("it").Head(),
            Dyn.List(b.ToString(), a).SortBy("it").Head(),
            list.Find("it < @0", b.ToString()),
        ];
        least.ShouldAllBe(found => found.ToString() == a.ToString());
        list.Max().ToString().ShouldBe(b.ToString());
    }

    [Test]
    public void One_moment_in_two_spellings_is_equal_in_an_expression() =>
        Dyn.From(new { at = s_eight })
            .Eval("at == '2024-03-05T10:00+02:00' and at <= '2024-03-05 08:00' and at > '2024'")
            .ShouldBeJson("true");

    [Test]
    public void The_order_is_total_over_dates_durations_and_text()
    {
        object[] others =
        [
            "",
            "2024-03-05T08:00:00.2Z",
            "2024-03-05T09",
            "20:00:00",
            "z",
            new DateOnly(2024, 3, 5),
            s_eight.ToLocalTime(),
            Guid.Empty,
            new LocalDate(2024, 3, 5),
        ];
        Dyn[] values = [.. s_pairs.SelectMany(pair => pair).Concat(others).Select(Dyn.From)];
        var faults =
            from a in values
            from b in values
            from c in values
            where
                a.CompareTo(b) != -b.CompareTo(a) || (a.CompareTo(b) <= 0 && b.CompareTo(c) <= 0 && a.CompareTo(c) > 0)
            select $"{a}, {b}, {c}";
        faults.ShouldBeEmpty();
    }
}
