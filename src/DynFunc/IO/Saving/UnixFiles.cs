using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DynFunc;

/// <summary>What .NET has no call for.</summary>
internal static class UnixFiles
{
    public const uint Unchanged = uint.MaxValue;

    private const int CurrentFolder = -100;
    private const uint TypeOwnerAndGroup = 0x19;

    /// <summary>
    /// The path with every symlink resolved, or null on Windows and for a dangling link. ResolveLinkTarget
    /// folds a link's <c>..</c> as text, which is wrong inside a linked folder.
    /// </summary>
    public static string? RealPath(string path)
    {
        var resolved = new byte[4097];
        return OperatingSystem.IsWindows() || realpath(Terminated(path), resolved) == 0
            ? null
            : Encoding.UTF8.GetString(resolved, 0, Array.IndexOf(resolved, (byte)0));
    }

    /// <summary>What a path leads to. Null if there is nothing, and on any system but Linux with statx.</summary>
    public static Status? StatusOf(string path)
    {
        try
        {
            return
                OperatingSystem.IsLinux()
                && statx(CurrentFolder, Terminated(path), 0, TypeOwnerAndGroup, out var status) == 0
                ? status
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    public static bool TrySetOwner(SafeFileHandle file, uint owner, uint group) => fchown(file, owner, group) == 0;

    /// <summary>Makes a rename in the folder outlast a power cut, if the folder can be read and synced.</summary>
    public static void SyncFolder(string path)
    {
        nint folder = opendir(Terminated(path));
        if (folder == 0)
            return;
        _ = fsync(dirfd(folder));
        _ = closedir(folder);
    }

    public static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc")]
    private static extern nint realpath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc")]
    private static extern int statx(int folder, byte[] path, int flags, uint mask, out Status status);

    [DllImport("libc")]
    private static extern int fchown(SafeFileHandle file, uint owner, uint group);

    [DllImport("libc")]
    private static extern nint opendir(byte[] path);

    [DllImport("libc")]
    private static extern int dirfd(nint folder);

    [DllImport("libc")]
    private static extern int fsync(int file);

    [DllImport("libc")]
    private static extern int closedir(nint folder);

    /// <summary>Linux's <c>struct statx</c>, which has one layout on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct Status
    {
        private const ulong MountRoot = 0x2000;
        private const int TypeBits = 0xF000;
        private const int RegularFile = 0x8000;

        [FieldOffset(20)]
        public readonly uint Owner;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(8)]
        private readonly ulong _attributes;

        [FieldOffset(28)]
        private readonly ushort _mode;

        public bool IsRegular => (_mode & TypeBits) == RegularFile;

        public bool IsMountPoint => (_attributes & MountRoot) != 0;
    }
}
