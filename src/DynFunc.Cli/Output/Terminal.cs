using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace DynFunc.Cli;

/// <summary>The number of each in the terminal's escape sequence.</summary>
internal enum Colour
{
    Bold = 1,
    Dim = 2,
    Error = 31,
    Text = 32,
    Warning = 33,
    Key = 36,
}

/// <summary>What the standard streams are attached to, and text that is fit for a terminal.</summary>
internal static class Terminal
{
    public static bool ShowsOutput => !Console.IsOutputRedirected;

    public static bool HasColour => ShowsOutput && AllowsColour;

    /// <summary>Null where output is no terminal, or one of unknown size.</summary>
    public static int? Width => ShowsOutput && Console.WindowWidth is > 0 and var width ? width : null;

    // The old console of Windows prints escape sequences as text.
    private static bool AllowsColour =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") is not "dumb"
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    /// <summary>Whether input comes from a pipe or a file, and not from a terminal or /dev/null.</summary>
    public static bool IsInputPiped()
    {
        if (OperatingSystem.IsWindows() || !Console.IsInputRedirected)
            return Console.IsInputRedirected;
        using var input = new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, 0);
        return !input.CanSeek || input.Length > 0;
    }

    public static string Paint(string text, Colour colour) => HasColour ? Painted(text, colour) : text;

    public static string PaintError(string text, Colour colour) =>
        !Console.IsErrorRedirected && AllowsColour ? Painted(text, colour) : text;

    public static string Painted(string text, Colour colour) => $"\e[{(int)colour}m{text}\e[0m";

    /// <summary>The text with an escape for each character that a terminal would obey.</summary>
    public static string Visible(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? Escape(c) : c.ToString())) : text;

    /// <summary>How many columns one character takes, with the marks that combine with it.</summary>
    public static int WidthOf(ReadOnlySpan<char> element)
    {
        System.Text.Rune.DecodeFromUtf16(element, out var first, out _);
        if (System.Text.Rune.GetUnicodeCategory(first) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format)
            return 0;
        bool isAskedAsEmoji = element.Contains('\uFE0F');
        return isAskedAsEmoji || IsWide(first.Value) ? 2 : 1;
    }

    // Beside C0 and C1: line and paragraph separators, and what reverses the direction of text.
    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Escape(char c) =>
        c switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ => $@"\u{(int)c:x4}",
        };

    /// <summary>The East Asian scripts, their full-width forms, and emoji.</summary>
    private static bool IsWide(int c) =>
        c is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3)
        || c is (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60)
        || c is (>= 0xFFE0 and <= 0xFFE6) or (>= 0x1F1E6 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD)
        || (c <= char.MaxValue && "⌚⌛⏩⏪⏫⏬⏰⏳☔☕♿⚓⚡⚪⚫⚽⚾⛄⛅⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓❔❕❗➕➖➗⬛⬜⭐⭕".Contains((char)c));
}
