using System.Globalization;

namespace DynFunc.TestSupport;

/// <summary>Runs a project's tests in the culture that DYNFUNC_TEST_CULTURE names, if it is set.</summary>
internal static class TestCulture
{
    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void Apply()
    {
        if (Environment.GetEnvironmentVariable("DYNFUNC_TEST_CULTURE") is not { Length: > 0 } name)
            return;

        // This throws where the machine has no data for the culture, so a run cannot pass as the invariant one.
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.GetCultureInfo(
            name,
            predefinedOnly: true
        );
    }
}
