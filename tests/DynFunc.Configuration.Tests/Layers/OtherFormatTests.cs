using DynFunc.Formats;
using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Configuration.Tests;

public class OtherFormatTests : ConfigFixture
{
    [TestCase("a.yaml", "# note\ndb:\n  port: 2\n")]
    [TestCase("a.yml", "# note\n\n\"Db:Port\": 2\n")]
    [TestCase("a.toml", "# note\n[db]\nport = 2\n")]
    public void A_file_has_lines_in_Explain_and_reloads(string name, string text)
    {
        var time = new FakeTimeProvider();
        using var watcher = From("{'Db':{'Port':1}}").AddFile(Folder.Write(name, text)).Watch(time: time);
        Short(watcher.Current.Explain()).ShouldBe($"Db.Port = 2  ({name}:3)\n  overrides 1  (defaults)");
        Folder.Write(name, text.Replace('2', '3'));
        time.Advance(TimeSpan.FromSeconds(3));
        watcher.Current.Value.ShouldBeJson("{'Db':{'Port':3}}");
    }

    [Test]
    public void The_format_may_be_given() =>
        Short(
                new ConfigLayers()
                    .AddFile(Folder.Write("a.conf", "\nport: 2"), readOptions: new() { Format = new YamlFormat() })
                    .Build()
                    .Explain()
            )
            .ShouldBe("port = 2  (a.conf:2)");

    [Test]
    public void An_optional_file_may_be_empty(
        [Values("a.yaml", "a.toml")] string name,
        [Values("", "# none\n")] string text
    ) => From("{'A':1}").AddFile(Folder.Write(name, text), optional: true).Build().Value.ShouldBeJson("{'A':1}");
}
