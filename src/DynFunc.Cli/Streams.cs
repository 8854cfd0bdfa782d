using System.Text;

namespace DynFunc.Cli;

/// <summary>Standard output, and the encodings of input.</summary>
internal static class Streams
{
    public static Stream OpenOutput() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new UnixOutput();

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
