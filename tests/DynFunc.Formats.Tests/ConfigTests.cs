using DynFunc.Configuration;
using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Formats.Tests;

public sealed class ConfigTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void YAML_and_TOML_are_layers_whose_lines_Explain_names()
    {
        var config = new ConfigLayers()
            .AddFile(
                _folder.Write("base.yaml", "shared: &s\n  host: h\nDb:\n  <<: *s\n  port: 5432\n  tags:\n    - a\n")
            )
            .AddFile(_folder.Write("local.toml", "# mine\n\n[Db]\nport = 6432\n"))
            .Build();
        config.Value["Db"].ShouldBeJson("{'host':'h','port':6432,'tags':['a']}");
        Short(config.Explain("Db.port")).ShouldBe("Db.port = 6432  (local.toml:4)\n  overrides 5432  (base.yaml:5)");
        Short(config.Explain("Db.host")).ShouldEndWith("(base.yaml:2)");
        Short(config.Explain("Db.tags[0]")).ShouldEndWith("(base.yaml:7)");
    }

    [TestCase("blank.yaml")]
    [TestCase("blank.toml")]
    public void A_file_with_everything_commented_out_adds_nothing(string name) =>
        new ConfigLayers()
            .Add("defaults", new { a = 1 })
            .AddFile(_folder.Write(name, "# a: 2\n"))
            .Build()
            .Value.ShouldBeJson("{'a':1}");

    [TestCase("live.yml", ": ")]
    [TestCase("live.toml", " = ")]
    public void A_changed_file_reloads_and_a_broken_one_keeps_the_last_value(string name, string sign)
    {
        var (time, heard) = (new FakeTimeProvider(), new List<string>());
        using var watcher = new ConfigLayers()
            .AddFile(_folder.Write(name, $"a{sign}1"))
            .Watch(
                config => heard.Add(config.Value.ToJson()),
                error => heard.Add(Short(error.Message).Split(':')[0]),
                time: time
            );
        foreach (string text in (string[])[$"a{sign}22", $"a{sign}3\na{sign}4"])
        {
            _folder.Write(name, text);
            time.Advance(TimeSpan.FromSeconds(3));
        }

        heard.ShouldBe([Q("{'a':22}"), $"{name}, line 2, column 1"]);
        watcher.Current.Value.ShouldBeJson("{'a':22}");
    }

    private string Short(object text) =>
        text.ToString().Replace(_folder.Root + Path.DirectorySeparatorChar, "").ReplaceLineEndings("\n").TrimEnd();
}
