namespace DynFunc;

/// <summary>
/// Replaces a file in one step: the new content goes to a file beside it, which is then renamed over it.
/// A symlink is followed, and the new file is private until it takes the old one's owner and access rules. A pipe or a
/// device is written to as it is.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    /// <summary>EBUSY, which is how a rename finds a mount point that the system did not tell of.</summary>
    private const int Busy = 16;

    private readonly string _file;
    private readonly string _target;
    private readonly FileStream _stream;
    private string? _temporary;

    private AtomicFile(string file)
    {
        _file = file;
        var target = SaveTarget.Of(file);
        _target = target.Path;
        if (target.InPlace)
        {
            _stream = target.OpenInPlace();
            return;
        }

        if (UnixFiles.StatusOf(_target) is { IsMountPoint: true })
            throw MountedAlone();
        _temporary = Path.Join(Path.GetDirectoryName(_target), $".dynfunc-{Guid.NewGuid():N}.tmp");
        _stream = CreateTemporary(_temporary, _target);
    }

    public static void Write(string file, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        using var atomic = Create(file);
        write(atomic._stream);
        atomic.Commit();
    }

    public static Task WriteAsync(string file, ReadOnlyMemory<byte> content, CancellationToken cancellationToken) =>
        WriteAsync(file, stream => stream.WriteAsync(content, cancellationToken).AsTask());

    public static async Task WriteAsync(string file, Func<Stream, Task> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        using var atomic = Create(file);
        await write(atomic._stream).ConfigureAwait(false);
        atomic.Commit();
    }

    public void Dispose()
    {
        _stream.Dispose();
        if (_temporary is not null)
            File.Delete(_temporary);
    }

    private static IOException MountedAlone() =>
        new(
            "it is a mount point, as a single file mounted into a container is, so it cannot be replaced in one step. Mount its folder instead, or write to a stream opened on it."
        );

    private static FileStream CreateTemporary(string temporary, string target)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
        };
        if (!File.Exists(target))
            return new FileStream(temporary, options);
        if (OperatingSystem.IsWindows())
            return WindowsFiles.CreateLike(temporary, target);
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(temporary, options);
    }

    private static AtomicFile Create(string file)
    {
        try
        {
            return new AtomicFile(file);
        }
        catch (Exception e) when (Files.IsRefusal(e))
        {
            throw Files.Refused("write", file, e);
        }
    }

    private void Commit()
    {
        if (_temporary is null)
            return;
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(_target))
                UnixAccess.Copy(_target, _stream.SafeFileHandle);
            _stream.Flush(flushToDisk: true);
            _stream.Dispose();

            if (OperatingSystem.IsWindows() && File.Exists(_target))
                WindowsFiles.Replace(_target, _temporary);
            else
                File.Move(_temporary, _target, overwrite: true);
            _temporary = null;
            if (!OperatingSystem.IsWindows())
                UnixFiles.SyncFolder(Path.GetDirectoryName(_target)!);
        }
        catch (IOException e) when (e.HResult == Busy)
        {
            throw Files.Refused("write", _file, MountedAlone());
        }
        catch (Exception e) when (Files.IsRefusal(e))
        {
            throw Files.Refused("write", _file, e);
        }
    }
}
