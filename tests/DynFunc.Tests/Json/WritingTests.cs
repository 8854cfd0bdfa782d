using System.Runtime.Versioning;

namespace DynFunc.Tests;

public class WritingTests
{
    [Test]
    public async Task JSON_is_not_written_to_a_file_that_is_named_as_another_format(
        [Values("a.csv", "a.TOML")] string name
    )
    {
        using var folder = new TempFolder();
        var (file, rows) = (folder[name], Dyn.List(1));
        Should.Throw<DynException>(() => rows.Save(file)).Message.ShouldContain("DynFile.Save");
        Should.Throw<DynException>(() => Dyn.WriteRows(file, rows)).Message.ShouldContain("DynFile.WriteRows");
        await Should.ThrowAsync<DynException>(() => rows.SaveAsync(file));
        await Should.ThrowAsync<DynException>(() => Dyn.WriteRowsAsync(file, rows));
        File.Exists(file).ShouldBeFalse();
    }

    [Test]
    public void Output_is_readable_and_HTML_safe_by_option()
    {
        Dyn text = "a+b&<Łódź 😀>\"\n\u0001";
        text.ToJson().ShouldBe("\"a+b&<Łódź 😀>\\\"\\n\\u0001\"");
        text.ToJson(htmlSafe: true).ShouldBe(@"""a\u002bb\u0026\u003cŁódź 😀\u003e\u0022\n\u0001""");
        J("{'a':[1,{}],'b':[]}").ToJson(indented: true).ShouldBe(Q("{\n  'a': [\n    1,\n    {}\n  ],\n  'b': []\n}"));
    }

    [Test]
    public void Any_text_survives_writing_and_reading() =>
        CsCheck
            .Gen.String[CsCheck.Gen.Char["aZ \"\\/\n\0\u007f\u0080é€\ud83d\ude00<'"], 0, 70]
            .Holds(text =>
                Dyn.Parse(Dyn.Missing.Set(DynPath.Of(text), text).ToJson(htmlSafe: text.Length % 2 == 0))
                    .Entries.Single()
                    .ShouldSatisfyAllConditions(
                        entry => entry.Key.ShouldBe(text),
                        entry => entry.Value.As<string>().ShouldBe(text)
                    )
            );

    [Test]
    public void NaN_is_an_error_with_its_path() =>
        Fails<DynTypeException>(
            () => Dyn.From(new { a = new[] { double.NaN } }).ToJson(),
            "At a[0]: JSON cannot hold NaN or an infinity."
        );

    [Test]
    public async Task Save_writes_what_Load_reads()
    {
        using var folder = new TempFolder();
        var value = Dyn.Range(1, 20_000).Map(n => new { n, text = "😀é" }).Append(new string('é', 100_000));
        value.Save(folder["a.json"]);
        await value.SaveAsync(folder["b.json"]);
        using var stream = new MemoryStream();
        await value.SaveAsync(stream);
        File.ReadAllText(folder["a.json"]).ShouldBe(value.ToJson(indented: true) + "\n");
        File.ReadAllBytes(folder["b.json"]).ShouldBe(File.ReadAllBytes(folder["a.json"]));
        stream.ToArray().ShouldBe(File.ReadAllBytes(folder["a.json"]));
        (await Dyn.LoadAsync(folder["a.json"])).Count.ShouldBe(20_001);
    }

    [Test]
    public void A_failed_save_leaves_the_old_file_whole_and_nothing_beside_it()
    {
        using var folder = new TempFolder();
        string file = folder.Write("a.json", "[1]");
        Should.Throw<DynTypeException>(() => Dyn.Range(1, 50_000).Append(double.NaN).Save(file));
        Should.Throw<DynTypeException>(() => Dyn.Missing.Save(file));
        Should
            .Throw<DynException>(() => Dyn.Null.Save(folder["no/a.json"]))
            .Message.ShouldEndWith("its folder does not exist.");
        File.ReadAllText(file).ShouldBe("[1]");
        Directory.GetFileSystemEntries(folder.Root).ShouldBe([file]);
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void A_private_file_is_private_at_every_moment_and_keeps_its_symlink()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var folder = new TempFolder();
        string file = folder.Write("real/a.json", "0");
        File.SetUnixFileMode(file, Private);
        File.CreateSymbolicLink(folder["link.json"], "real/a.json");

        // The rows are made while the save is under way, so they see the new file before it takes the old one's place.
        var during = new List<(UnixFileMode, string)>();
        Dyn.WriteRows(
            folder["link.json"],
            Enumerable
                .Range(1, 1)
                .Select(n =>
                {
                    during.AddRange(
                        Directory
                            .GetFiles(folder["real"])
                            .Select(each => (File.GetUnixFileMode(each), File.ReadAllText(file)))
                    );
                    return n;
                })
        );

        during.ShouldBe([(Private, "0"), (Private, "0")]);
        (File.GetUnixFileMode(file), File.ReadAllText(file), new FileInfo(folder["link.json"]).LinkTarget).ShouldBe(
            (Private, "1\n", "real/a.json")
        );
        File.SetUnixFileMode(file, Private | UnixFileMode.GroupWrite);
        J("2").Save(file);
        File.GetUnixFileMode(file).ShouldBe(Private | UnixFileMode.GroupWrite);
    }
}
