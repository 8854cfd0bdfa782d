using System.Globalization;

namespace DynFunc.Tests;

public class CultureTests
{
    /// <summary>
    /// NUnit sets the culture of each test itself, so a run in another culture proves nothing unless this holds.
    /// </summary>
    [Test]
    public async Task The_tests_run_in_the_culture_and_zone_asked_for()
    {
        string culture = Environment.GetEnvironmentVariable("DYNFUNC_TEST_CULTURE");
        if (culture is null)
            Assert.Ignore("DYNFUNC_TEST_CULTURE is not set.");
        (CultureInfo.CurrentCulture.Name, await Task.Run(() => CultureInfo.CurrentCulture.Name)).ShouldBe(
            (culture, culture)
        );
        TimeZoneInfo.Local.Id.ShouldBe(Environment.GetEnvironmentVariable("TZ") ?? TimeZoneInfo.Local.Id);
    }
}
