using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DynFunc.Cli;

/// <summary>Standard output, and the encodings of input.</summary>
internal static class Streams
{
    /// <summary>The console's own stream hides a closed pipe, so a pipe is written to directly.</summary>
    public static Stream OpenOutput()
    {
        if (
            !OperatingSystem.IsWindows()
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
                is { CanSeek: false } pipe
        )
            return pipe;
        return Console.OpenStandardOutput();
    }

    public static void WriteLine(string text) => OpenOutput().Write(Encoding.UTF8.GetBytes(text + "\n"));

    public static Encoding EncodingOf(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new UsageException(
                $"--encoding {name} is not known. Give a name such as windows-1252, or a code page's number."
            );
        }
    }
}
