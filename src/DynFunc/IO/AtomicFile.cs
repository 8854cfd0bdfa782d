namespace DynFunc;

/// <summary>
/// Replaces a file in one step: the new content goes to a file beside it, which is then renamed over it.
/// A symlink is followed, and the new file is private until it takes the old one's owner and mode.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _file;
    private readonly string _target;
    private readonly FileStream _stream;
    private string? _temporary;

    private AtomicFile(string file)
    {
        _file = file;
        var info = new FileInfo(file);
        _target =
            IsDevice(info.FullName) || info.LinkTarget is null
                ? info.FullName
                : UnixFiles.RealPath(info.FullName) ?? info.ResolveLinkTarget(true)!.FullName;
        if (IsDevice(_target))
        {
            _stream = new FileStream(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            return;
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        _temporary = Path.Join(Path.GetDirectoryName(_target), $".dynfunc-{Guid.NewGuid():N}.tmp");
        _stream = new FileStream(_temporary, options);
    }

    public static void Write(string file, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        using var atomic = Create(file);
        write(atomic._stream);
        atomic.Commit();
    }

    public static async Task WriteAsync(string file, ReadOnlyMemory<byte> content, CancellationToken cancellationToken)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        using var atomic = Create(file);
        await atomic._stream.WriteAsync(content, cancellationToken).ConfigureAwait(false);
        atomic.Commit();
    }

    public void Dispose()
    {
        _stream.Dispose();
        if (_temporary is not null)
            File.Delete(_temporary);
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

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
            {
                UnixFiles.CopyOwner(_target, _stream.SafeFileHandle);
                File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_target));
            }

            _stream.Flush(flushToDisk: true);
            _stream.Dispose();

            // On Windows, Replace is what keeps the old file's access rules.
            if (OperatingSystem.IsWindows() && File.Exists(_target))
                File.Replace(_temporary, _target, null);
            else
                File.Move(_temporary, _target, overwrite: true);
            _temporary = null;
        }
        catch (Exception e) when (Files.IsRefusal(e))
        {
            throw Files.Refused("write", _file, e);
        }
    }
}
