using System.Text;

namespace DynFunc.Cli;

/// <summary>Standard output.</summary>
internal static class Streams
{
    public static Stream OpenOutput() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new UnixOutput();

    public static void Write(string text) => OpenOutput().Write(Encoding.UTF8.GetBytes(text));

    public static void WriteLine(string text) => Write(text + "\n");
}
