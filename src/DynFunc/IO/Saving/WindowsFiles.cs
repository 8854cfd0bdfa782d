using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace DynFunc;

/// <summary>How one file takes another's place on Windows.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsFiles
{
    /// <summary>Creates a file with the access rules of another, in place of those of its folder.</summary>
    public static FileStream CreateLike(string file, string model)
    {
        const AccessControlSections Rules = AccessControlSections.Access;

        // A FileSecurity applies only what was changed in it, so the rules go into a new one.
        var security = new FileSecurity();
        security.SetSecurityDescriptorBinaryForm(
            new FileInfo(model).GetAccessControl(Rules).GetSecurityDescriptorBinaryForm(),
            Rules
        );
        return new FileInfo(file).Create(
            FileMode.CreateNew,
            FileSystemRights.Write,
            FileShare.None,
            bufferSize: 1,
            FileOptions.None,
            security
        );
    }

    /// <summary>
    /// File.Replace keeps the old file's attributes and streams, but takes several steps. Without a backup name, a
    /// failure between them has deleted the old file.
    /// </summary>
    public static void Replace(string target, string replacement)
    {
        string backup = Path.ChangeExtension(replacement, "old");
        try
        {
            File.Replace(replacement, target, backup);
        }
        catch (Exception e) when (Files.IsRefusal(e))
        {
            if (File.Exists(backup) && !Succeeds(() => File.Move(backup, target)))
                throw new IOException($"{e.Message} The old content is in {backup}.", e);
            throw;
        }

        // The save has happened, even if a scanner holds the backup open.
        _ = Succeeds(() => File.Delete(backup));
    }

    private static bool Succeeds(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception e) when (Files.IsRefusal(e))
        {
            return false;
        }
    }
}
