namespace DynFunc.Cli.Tests;

/// <summary>Pipes, mounts and disks as the system presents them to the tool.</summary>
[Platform("Linux")]
public class SystemTests : ToolFixture
{
    [Test]
    public void A_non_blocking_pipe_gets_all_the_output([Values("get a.json [0]", "rows a.json")] string command)
    {
        string text = new('x', 200_000);
        Folder.Write("a.json", $"[\"{text}\"]");

        // The first dd leaves the pipe non-blocking, and the second empties it far more slowly than the tool fills it.
        var result = Script($"{{ dd oflag=nonblock count=0 status=none; $TOOL {command}; }} | dd bs=1 status=none");
        (result.Error, result.Output.Trim('\n', '"') == text).ShouldBe(("", true));
    }

    [Test]
    public void A_file_that_is_mounted_alone_is_refused_with_the_reason()
    {
        Folder.Write("host.json", "{}");
        Folder.Write("a.json", "");
        const string Mounted = "unshare --map-root-user --mount sh -c 'mount --bind host.json a.json && $0'";
        if (Script($"{Mounted} true").ExitCode != 0)
            Assert.Ignore("This user cannot have mounts of their own.");

        var result = Script($"{Mounted} \"$TOOL set a.json port 1 --in-place\"");
        result.ExitCode.ShouldBe(2);
        result.Error.ShouldStartWith(
            "dynfunc: Cannot write a.json: it is a mount point, as a single file mounted into a container is"
        );
        Directory.GetFiles(Folder.Root).Select(File.ReadAllText).ShouldBe(["", "{}"], ignoreOrder: true);
    }

    [Test]
    public void The_file_is_synced_before_the_rename_and_its_folder_after()
    {
        if (Script("strace -o trace true").ExitCode != 0)
            Assert.Ignore("It takes strace to see this.");
        Folder.Write("data/a.json", "{}");
        Script("strace -f -y -e trace=fsync,/rename -o trace $TOOL set data/a.json port 1 --in-place").Succeeded();
        File.ReadAllText(Folder["trace"]).ShouldMatch(@"(?s)fsync\(\d+<[^>]*\.tmp>.*rename.*fsync\(\d+<[^>]*/data>");
    }
}
