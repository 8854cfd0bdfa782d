namespace DynFunc.Configuration.Tests;

/// <summary>Gives each test a folder and environment variables of its own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class ConfigFixture : IDisposable
{
    private readonly List<string> _variables = [];

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        ClearVariables();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static ConfigLayers From(string json) => new ConfigLayers().Add("defaults", J(json));

    protected string JsonFile(string name, string json) => Folder.Write(name, Q(json));

    protected void Export(params string[] assignments)
    {
        foreach (string[] parts in assignments.Select(assignment => assignment.Split('=', 2)))
        {
            _variables.Add(parts[0]);
            Environment.SetEnvironmentVariable(parts[0], parts[1]);
        }
    }

    protected void ClearVariables()
    {
        _variables.ForEach(name => Environment.SetEnvironmentVariable(name, null));
        _variables.Clear();
    }

    /// <summary>The text without the folder's name.</summary>
    protected string Short(object text) => text.ToString().Replace(Folder.Root + Path.DirectorySeparatorChar, "");
}
