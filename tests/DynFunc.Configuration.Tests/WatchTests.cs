using Microsoft.Extensions.Time.Testing;

namespace DynFunc.Configuration.Tests;

public class WatchTests : ConfigFixture
{
    private readonly FakeTimeProvider _time = new();
    private readonly List<string> _heard = [];

    [Test]
    public void A_write_a_rename_and_a_new_optional_file_each_reload_once()
    {
        using var watcher = Watch(
            new ConfigLayers().AddFile(JsonFile("a.json", "{'n':1}")).AddFile(Folder["b.json"], optional: true)
        );
        After(() => JsonFile("a.json", "{'n':2}"));
        After(() => File.Move(JsonFile("new.json", "{'n':3}"), Folder["a.json"], overwrite: true));
        After(() => JsonFile("a.json", "{'n':3} // only a comment is new"));
        After(() => JsonFile("b.json", "{'n':4}"));
        watcher.Dispose();
        After(() => JsonFile("b.json", "{'n':5}"));
        _heard.ShouldBe(["2", "3", "4"]);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_swapped_symlink_reloads()
    {
        JsonFile("v1/a.json", "{'n':1}");
        JsonFile("v2/a.json", "{'n':2}");
        Directory.CreateSymbolicLink(Folder["data"], "v1");
        using var watcher = Watch(
            new ConfigLayers().AddFile(File.CreateSymbolicLink(Folder["a.json"], "data/a.json").FullName)
        );
        After(() =>
        {
            Directory.Delete(Folder["data"]);
            Directory.CreateSymbolicLink(Folder["data"], "v2");
        });
        _heard.ShouldBe(["2"]);
    }

    [Test]
    public void A_broken_save_keeps_the_last_good_value_and_is_reported_once()
    {
        using var watcher = Watch(new ConfigLayers().AddFile(JsonFile("a.json", "{'n':1}")));
        After(() => JsonFile("a.json", "{'n':"));
        watcher.Current.Value.ShouldBeJson("{'n':1}");
        After(() => JsonFile("a.json", "{'n':2}"));
        _heard.ShouldBe(["a.json, line 1, column 6: Expected a value, found the end of the input.", "2"]);
    }

    [Test]
    public void Another_spelling_of_a_number_reloads()
    {
        using var watcher = Watch(new ConfigLayers().AddFile(JsonFile("a.json", "{'n':1.1}")));
        After(() => JsonFile("a.json", "{'n':1.10}"));
        _heard.ShouldBe(["1.10"]);
    }

    private ConfigWatcher Watch(ConfigLayers layers) =>
        layers.Watch(
            config => _heard.Add(config.Value["n"].ToString()),
            error => _heard.Add(Short(error.Message)),
            time: _time
        );

    private void After(Action change)
    {
        change();
        _time.Advance(TimeSpan.FromSeconds(3));
    }
}
