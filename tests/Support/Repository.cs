namespace DynFunc.TestSupport;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Debug or Release.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;

    public static string Tool => Built("src/DynFunc.Cli");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>The built assembly of a project.</summary>
    public static string Built(string project) =>
        PathOf($"{project}/bin/{Configuration}/net10.0/{Path.GetFileName(project)}.dll");

    /// <summary>
    /// A public test suite, which is not ours to copy. The test is skipped where the folder is absent.
    /// </summary>
    public static string Suite(string relative)
    {
        string folder = Environment.GetEnvironmentVariable("DYNFUNC_SUITES") ?? PathOf("../shared/suites");
        if (!Directory.Exists(folder))
            Assert.Ignore("The public suites are absent. Set DYNFUNC_SUITES to their folder.");
        return Path.Combine(folder, relative);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "DynFunc.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
