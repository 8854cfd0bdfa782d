using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DynFunc;

/// <summary>What .NET has no call for.</summary>
internal static class UnixFiles
{
    private const int CurrentFolder = -100;
    private const uint OwnerAndGroup = 0x18;
    private const uint Unchanged = uint.MaxValue;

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

    /// <summary>On Linux, gives a file another's owner and group, as far as the process may.</summary>
    public static void CopyOwner(string from, SafeFileHandle to)
    {
        // struct statx has one layout on every architecture: the owner is its sixth 32-bit word, the group its seventh.
        var status = new uint[64];
        try
        {
            if (
                OperatingSystem.IsLinux()
                && statx(CurrentFolder, Terminated(from), 0, OwnerAndGroup, status) == 0
                && fchown(to, status[5], status[6]) != 0
            )
                _ = fchown(to, Unchanged, status[6]);
        }
        catch (EntryPointNotFoundException)
        {
            // A C library without statx: the file belongs to the writer.
        }
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc")]
    private static extern nint realpath(byte[] path, [Out] byte[] resolved);

    [DllImport("libc")]
    private static extern int statx(int folder, byte[] path, int flags, uint mask, [Out] uint[] status);

    [DllImport("libc")]
    private static extern int fchown(SafeFileHandle file, uint owner, uint group);
}
