using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

/// <summary>Adds each layer to Microsoft's builder and to ours, and compares what the two make of them.</summary>
public abstract class BothStacks : ConfigFixture
{
    private readonly List<string> _written = [];
    private ConfigurationManager _theirs = new();
    private int _files;

    protected ConfigLayers Ours { get; private set; } = new();

    protected IConfiguration Theirs => _theirs;

    private string Story => string.Join("\nthen ", _written);

    protected void StartOver()
    {
        ClearVariables();
        (_theirs, Ours) = (new(), new());
        _written.Clear();
    }

    protected void AddJson(string json)
    {
        string file = JsonFile($"{_files++}.json", json);
        _theirs.AddJsonStream(new MemoryStream(File.ReadAllBytes(file)));
        Ours.AddFile(file);
        _written.Add(json);
    }

    protected void AddEnvironment(string prefix, params string[] variables)
    {
        Export(variables);
        _theirs.AddEnvironmentVariables(prefix);
        Ours.AddEnvironment(prefix);
        _written.Add(string.Join(' ', variables));
    }

    /// <summary>Microsoft has no such provider, so it gets the same variables from the environment.</summary>
    protected void AddDotEnv(string prefix, params string[] variables)
    {
        Export(variables);
        _theirs.AddEnvironmentVariables(prefix);
        Ours.AddDotEnv(Folder.Write($"{_files++}.env", string.Join('\n', variables)), prefix: prefix);
        _written.Add($".env {string.Join(' ', variables)}");
    }

    protected void AddArguments(params string[] args)
    {
        _theirs.AddCommandLine(args);
        Ours.AddArguments(args);
        _written.Add(string.Join(' ', args));
    }

    protected void KeysShouldAgree() =>
        Pairs(new ConfigurationBuilder().AddDyn(Ours).Build()).ShouldBe(Pairs(Theirs), Story);

    protected T BindShouldAgree<T>(params string[] sections)
        where T : new()
    {
        var (theirs, ours) = (Theirs, Ours.Build());
        foreach (string section in sections.Prepend(""))
        {
            var expected = (section.Length == 0 ? theirs : theirs.GetSection(section)).Get<T>() ?? new T();
            var actual = Should.NotThrow(() => ours.Bind<T>(section), Story);
            BinderOracle.Leaves(actual).ShouldBe(BinderOracle.Leaves(expected), $"{section} of {Story}");
        }

        return ours.Bind<T>();
    }

    private static string[] Pairs(IConfiguration configuration) =>
        [
            .. configuration
                .AsEnumerable()
                .Select(pair => $"{pair.Key.ToUpperInvariant()}={pair.Value ?? "<null>"}")
                .Order(StringComparer.Ordinal),
        ];
}

/// <summary>An options class with a member of each shape.</summary>
public sealed class Service
{
    public int Port { get; set; } = 80;

    public string Host { get; set; } = "default";

    public bool Debug { get; set; }

    public TimeSpan? Wait { get; set; }

    public string[] Tags { get; set; }

    public Dictionary<string, int> Limits { get; set; } = new() { ["default"] = 1 };

    public Service Db { get; set; }

    public List<Service> Sinks { get; set; }

    public Dictionary<string, Service> Regions { get; set; }

    public Dictionary<string, List<int>> Groups { get; set; }
}
