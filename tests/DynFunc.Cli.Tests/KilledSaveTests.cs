namespace DynFunc.Cli.Tests;

public class KilledSaveTests : ToolFixture
{
    /// <summary>A file size limit makes the kernel kill the tool in the middle of its write.</summary>
    [Test]
    [Platform("Linux")]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public void A_killed_save_leaves_the_old_file_whole_and_nothing_readable_by_others()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string text = Q($"{{'a':1,'filler':'{new string('x', 1_000_000)}'}}"),
            file = Folder.Write("a.json", text);
        File.SetUnixFileMode(file, Private);

        // W^X would have the runtime itself map a file beyond the limit.
        var run = Shell
            .Start(
                "sh",
                ["-c", "ulimit -c 0; ulimit -f 100; exec \"$@\" set a.json a 2 --in-place", "sh", .. Tool],
                Folder.Root,
                ("DOTNET_EnableWriteXorExecute", "0")
            )
            .Finish();

        run.ExitCode.ShouldBe(128 + 25, "the exit code of SIGXFSZ");
        File.ReadAllText(file).ShouldBe(text);
        Directory.GetFiles(Folder.Root).Select(File.GetUnixFileMode).ShouldBe([Private, Private]);
    }
}
