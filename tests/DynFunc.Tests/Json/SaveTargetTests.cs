using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace DynFunc.Tests;

/// <summary>What a save keeps of the file that it replaces, and what it does not replace.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SaveTargetTests : IDisposable
{
    private const string Acl = "system.posix_acl_access";
    private const int Stranger = 54321;

    // The kernel's form of user::rw-, user:54321:rw-, group::---, mask::rw-, other::---.
    private static readonly byte[] s_acl = Convert.FromHexString(
        "02000000"
            + "01000600FFFFFFFF"
            + "0200060031D40000"
            + "04000000FFFFFFFF"
            + "10000600FFFFFFFF"
            + "20000000FFFFFFFF"
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void The_ACL_and_extended_attributes_are_kept()
    {
        string file = _folder.Write("a.json", "0");
        Set(file, Acl, s_acl);
        Set(file, "user.origin", [1, 0, 255]);
        Set(file, "user.empty", []);
        J("1").Save(file);
        File.ReadAllText(file).ShouldBe("1\n");
        Get(file, Acl).ShouldBe(s_acl);
        Get(file, "user.origin").ShouldBe([1, 0, 255]);
        Get(file, "user.empty").ShouldBeEmpty();
    }

    [Test]
    public void Only_a_new_file_takes_the_ACL_of_its_folder()
    {
        string file = _folder.Write("a.json", "0");
        Run("chmod 640 a.json");
        Set(_folder.Root, "system.posix_acl_default", s_acl);
        J("1").Save(file);
        J("1").Save(_folder["new.json"]);
        (Get(file, Acl), Run("stat -c %a a.json")).ShouldBe((null, "640"));
        Get(_folder["new.json"], Acl).ShouldBe(s_acl);
    }

    [TestCase("660", "600")]
    [TestCase("664", "644")]
    [TestCase("604", "600")]
    public void A_group_that_cannot_be_kept_passes_no_access_to_another(string before, string after)
    {
        string file = FileOfAnotherGroup();
        Run($"chmod {before} a.json");
        AsStranger(() => J("1").Save(file));
        (File.ReadAllText(file), Run("stat -c %a a.json")).ShouldBe(("1\n", after));
    }

    [Test]
    public void A_file_whose_ACL_cannot_be_kept_is_left_as_it_was()
    {
        string file = FileOfAnotherGroup();
        Set(file, Acl, s_acl);
        AsStranger(() =>
            Should.Throw<DynException>(() => J("1").Save(file)).Message.ShouldContain("the same group and ACL")
        );
        Directory.GetFiles(_folder.Root).Select(File.ReadAllText).ShouldBe(["0"]);
    }

    [TestCase("pipe")]
    [TestCase("link")]
    public async Task A_FIFO_is_written_to(string name)
    {
        Run("mkfifo pipe && ln -s pipe link");
        var reading = Task.Run(() => Run("timeout 60 cat pipe"));
        J("[1]").Save(_folder[name], indented: false);
        Run("stat -c %F pipe").ShouldBe("fifo");
        (await reading).ShouldBe("[1]");
    }

    [Test]
    public void A_device_node_is_written_to()
    {
        // A null device of the test's own.
        if (Run("mknod null c 1 3 && echo > null && echo made || true") != "made")
            Assert.Ignore("This user or file system cannot make a device node.");
        J("1").Save(_folder["null"]);
        Run("stat -c %F null").ShouldBe("character special file");
    }

    [Test]
    public void An_open_descriptor_keeps_its_file_and_what_that_holds()
    {
        string file = _folder.Write("log", "0\n");
        using var open = new FileStream(file, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        string name = $"/dev/fd/{open.SafeFileHandle.DangerousGetHandle()}";
        File.CreateSymbolicLink(_folder["link"], name);
        J("1").Save(name);
        J("2").Save(_folder["link"]);
        new StreamReader(open).ReadToEnd().ShouldBe("0\n1\n2\n");
    }

    private static void Set(string path, string name, byte[] value)
    {
        if (setxattr(Terminated(path), Terminated(name), value, value.Length, 0) != 0)
            Assert.Ignore($"The file system refuses {name}.");
    }

    private static byte[] Get(string path, string name)
    {
        byte[] value = new byte[256];
        int length = (int)getxattr(Terminated(path), Terminated(name), value, value.Length);
        return length < 0 ? null : value[..length];
    }

    /// <summary>The file system takes this thread, and no other, for a user without privileges.</summary>
    private static void AsStranger(Action action)
    {
        int before = setfsuid(Stranger);
        try
        {
            action();
        }
        finally
        {
            _ = setfsuid(before);
        }
    }

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + "\0");

    [DllImport("libc")]
    private static extern int setxattr(byte[] path, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc")]
    private static extern nint getxattr(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc")]
    private static extern int setfsuid(int user);

    private string FileOfAnotherGroup()
    {
        if (!Environment.IsPrivilegedProcess)
            Assert.Ignore("Only root can give a file away.");
        string file = _folder.Write("a.json", "0");
        Run($"chown {Stranger}:{Stranger} . a.json");

        // A first save loads the assemblies, which the stranger may not be able to read.
        J("0").Save(_folder["warm.json"]);
        J("0").Save(_folder["warm.json"]);
        File.Delete(_folder["warm.json"]);
        return file;
    }

    private string Run(string script) =>
        Shell.Start("sh", ["-c", script], _folder.Root, ("LC_ALL", "C")).Finish().Succeeded().Trim();
}
