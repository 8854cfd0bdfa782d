namespace DynFunc.Cli;

/// <summary>Lines on standard error. A key or a file name in one cannot send controls to the terminal.</summary>
internal static class Messages
{
    public static void Warning(string message) => Write(message, Colour.Warning);

    public static void Error(string message) => Write(message, Colour.Error);

    private static void Write(string message, Colour colour)
    {
        Progress.Hide();
        string text = string.Join('\n', message.Split('\n').Select(Terminal.Visible));
        Console.Error.WriteLine($"{Terminal.PaintError("dynfunc:", colour)} {text}");
    }
}
