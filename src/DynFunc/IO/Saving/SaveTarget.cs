namespace DynFunc;

/// <summary>What a file name leads to, and whether a new file can take its place.</summary>
/// <param name="Path">The full path, with symlinks resolved if the file is to be replaced.</param>
/// <param name="InPlace">Whether it is a pipe, a device or an open descriptor, which is written to as it is.</param>
internal readonly record struct SaveTarget(string Path, bool InPlace)
{
    private const int MostLinks = 40;

    public static SaveTarget Of(string file)
    {
        var info = new FileInfo(file);
        if (IsSpecial(info.FullName) || IsDescriptor(info))
            return new(info.FullName, InPlace: true);
        if (info.LinkTarget is null)
            return new(info.FullName, InPlace: false);
        return new(UnixFiles.RealPath(info.FullName) ?? info.ResolveLinkTarget(true)!.FullName, InPlace: false);
    }

    /// <summary>
    /// A descriptor that leads to a file keeps what that holds, as the shell's <c>&gt;&gt;</c> expects.
    /// </summary>
    public FileStream OpenInPlace()
    {
        var stream = new FileStream(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (UnixFiles.StatusOf(Path) is { IsRegular: true })
            stream.Seek(0, SeekOrigin.End);
        return stream;
    }

    /// <summary>Where the system does not tell a file's type, its name must.</summary>
    private static bool IsSpecial(string path)
    {
        if (OperatingSystem.IsWindows())
            return path.StartsWith(@"\\.\", StringComparison.Ordinal);
        if (UnixFiles.StatusOf(path) is { } status)
            return !status.IsRegular;
        return System.IO.Path.GetDirectoryName(path) == "/dev" && File.Exists(path);
    }

    /// <summary>
    /// Whether the name is or links to one such as <c>/dev/stdout</c>. Whoever opened the descriptor would not see a
    /// new file.
    /// </summary>
    private static bool IsDescriptor(FileSystemInfo? link)
    {
        for (int hops = 0; link is not null && hops < MostLinks; hops++)
        {
            string? folder = UnixFiles.RealPath(System.IO.Path.GetDirectoryName(link.FullName) ?? link.FullName);
            if (folder?.Split('/') is ["", "dev", "fd"] or ["", "proc", .., "fd"])
                return true;
            link = link.LinkTarget is null ? null : link.ResolveLinkTarget(returnFinalTarget: false);
        }

        return false;
    }
}
