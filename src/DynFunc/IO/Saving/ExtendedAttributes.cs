using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DynFunc;

/// <summary>Linux's extended attributes, among which it keeps a file's ACL.</summary>
internal static class ExtendedAttributes
{
    private const string PosixAcl = "system.posix_acl_access";

    /// <summary>The kernel's limit, for a value and for the list of names.</summary>
    private const int LongestValue = 64 * 1024;

    /// <summary>These vouch for the old content. A write in place drops or renews them too.</summary>
    private static readonly string[] s_ofContent = ["security.capability", "security.ima", "security.evm"];

    /// <summary>Copies all that the process may. It is an error if the ACL cannot be kept.</summary>
    /// <param name="from">The old file.</param>
    /// <param name="to">The new file.</param>
    /// <param name="sameGroup">Whether both have one group, without which an ACL would mean something else.</param>
    public static void Copy(string from, SafeFileHandle to, bool sameGroup)
    {
        byte[] path = UnixFiles.Terminated(from);
        byte[] buffer = new byte[LongestValue];
        bool TryCopy(string name) =>
            getxattr(path, BytesOf(name), buffer, LongestValue) is var length and >= 0
            && fsetxattr(to, BytesOf(name), buffer, length, 0) == 0;

        // The new file may have an ACL from its folder, which the old one's mode would bring into force.
        _ = fremovexattr(to, BytesOf(PosixAcl));
        int listed = (int)Math.Max(0, listxattr(path, buffer, LongestValue));
        string[] names = Encoding
            .Latin1.GetString(buffer, 0, listed)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries);

        // The ACL comes last, since it may take away the right to write the others.
        foreach (string name in names.Except(s_ofContent).Where(name => !IsAcl(name)))
            _ = TryCopy(name);
        foreach (string name in names.Where(IsAcl))
        {
            if (!sameGroup || !TryCopy(name))
                throw new IOException(
                    "this user cannot give a new file the same group and ACL, so it is left as it was."
                );
        }
    }

    private static bool IsAcl(string name) => name is PosixAcl or "system.nfs4_acl";

    /// <summary>A name is any bytes, and Latin-1 keeps them all.</summary>
    private static byte[] BytesOf(string name) => Encoding.Latin1.GetBytes(name + "\0");

    [DllImport("libc")]
    private static extern nint listxattr(byte[] path, [Out] byte[] names, nint size);

    [DllImport("libc")]
    private static extern nint getxattr(byte[] path, byte[] name, [Out] byte[] value, nint size);

    [DllImport("libc")]
    private static extern int fsetxattr(SafeFileHandle file, byte[] name, byte[] value, nint size, int flags);

    [DllImport("libc")]
    private static extern int fremovexattr(SafeFileHandle file, byte[] name);
}
