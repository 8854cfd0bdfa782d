using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace DynFunc;

/// <summary>Gives a new file the access rules of the one that it replaces, and never wider ones.</summary>
[UnsupportedOSPlatform("windows")]
internal static class UnixAccess
{
    private const UnixFileMode OfOthers = UnixFileMode.OtherRead | UnixFileMode.OtherWrite | UnixFileMode.OtherExecute;
    private const int GroupShift = 3;

    /// <summary>Copies the owner and group as far as the process may, then extended attributes, ACL and mode.</summary>
    public static void Copy(string from, SafeFileHandle to)
    {
        var mode = File.GetUnixFileMode(from);
        bool sameGroup = true;
        if (UnixFiles.StatusOf(from) is { } status && !UnixFiles.TrySetOwner(to, status.Owner, status.Group))
        {
            sameGroup = UnixFiles.TrySetOwner(to, UnixFiles.Unchanged, status.Group);
            mode &= ~UnixFileMode.SetUser;
        }

        if (OperatingSystem.IsLinux())
            ExtendedAttributes.Copy(from, to, sameGroup);
        File.SetUnixFileMode(to, sameGroup ? mode : ForAnotherGroup(mode));
    }

    /// <summary>People move between the group and the others, so both get only what both had.</summary>
    private static UnixFileMode ForAnotherGroup(UnixFileMode mode)
    {
        int shared = (int)(mode & OfOthers) & ((int)mode >> GroupShift);
        var ofOwner = mode & (UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        return ofOwner | (UnixFileMode)((shared << GroupShift) | shared);
    }
}
