namespace DynFunc;

/// <summary>Reads files and streams whole, within the size limit, and words what the file system refuses.</summary>
internal static class Files
{
    public static FileStream Open(string file)
    {
        ArgumentException.ThrowIfNullOrEmpty(file);
        try
        {
            return new FileStream(
                file,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
        }
        catch (Exception e) when (IsRefusal(e))
        {
            throw Refused("read", file, e);
        }
    }

    public static bool IsRefusal(Exception e) => e is IOException or UnauthorizedAccessException;

    public static DynException Refused(string verb, string file, Exception cause) =>
        new(
            $"Cannot {verb} {file}: "
                + cause switch
                {
                    _ when Directory.Exists(file) => "it is a folder.",
                    FileNotFoundException => "the file does not exist.",
                    DirectoryNotFoundException => "its folder does not exist.",
                    UnauthorizedAccessException => "permission denied.",
                    _ => cause.Message,
                },
            cause
        );

    public static string? NameOf(Stream stream) =>
        stream is FileStream { Name: not "[Unknown]" } file ? file.Name : null;

    public static ReadOnlyMemory<byte> ReadAll(string file)
    {
        using var stream = Open(file);
        return ReadAll(stream, file);
    }

    public static ReadOnlyMemory<byte> ReadAll(Stream stream, string? file)
    {
        var (buffer, length) = (FirstBuffer(stream, file), 0);
        while (stream.Read(buffer.AsSpan(length)) is var read and > 0)
            buffer = WithRoom(buffer, length += read, file);
        return buffer.AsMemory(0, length);
    }

    public static async Task<ReadOnlyMemory<byte>> ReadAllAsync(
        Stream stream,
        string? file,
        CancellationToken cancellationToken
    )
    {
        var (buffer, length) = (FirstBuffer(stream, file), 0);
        while (
            await stream.ReadAsync(buffer.AsMemory(length), cancellationToken).ConfigureAwait(false) is var read and > 0
        )
            buffer = WithRoom(buffer, length += read, file);
        return buffer.AsMemory(0, length);
    }

    public static void CheckSize(long length, string? place)
    {
        if (length <= Limits.DocumentBytes)
            return;
        var error = Limits.DocumentTooLarge();
        if (place is not null)
            error.Within(place);
        throw error;
    }

    private static byte[] FirstBuffer(Stream stream, string? file)
    {
        long known = stream.CanSeek ? stream.Length - stream.Position : 0;
        CheckSize(known, file);
        return Limits.Allocate<byte>(Math.Max(known + 1, 4096));
    }

    private static byte[] WithRoom(byte[] buffer, int length, string? file)
    {
        CheckSize(length, file);
        if (length < buffer.Length)
            return buffer;
        var larger = Limits.Allocate<byte>(Math.Min(2L * length, Limits.DocumentBytes + 1L));
        buffer.CopyTo(larger, 0);
        return larger;
    }
}
