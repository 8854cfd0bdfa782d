namespace DynFunc.Cli;

/// <summary>A line on the terminal that says how much has been read, once reading has taken a second.</summary>
internal static class Progress
{
    private const int QuietMilliseconds = 1000;
    private const int EveryMilliseconds = 200;
    private const double Megabyte = 1e6;

    private static readonly Lock s_lock = new();
    private static Timer? s_timer;
    private static long s_quietUntil;
    private static int s_width;

    /// <param name="read">The bytes read so far.</param>
    /// <param name="total">How many there are, if that is known.</param>
    public static void Start(Func<long> read, long? total) =>
        s_timer = new Timer(_ => Show(read, total), null, QuietMilliseconds, EveryMilliseconds);

    /// <summary>Clears the line for other output, and keeps it clear for a second.</summary>
    public static void Hide()
    {
        lock (s_lock)
        {
            if (s_width > 0)
                Console.Error.Write($"\r{new string(' ', s_width)}\r");
            (s_width, s_quietUntil) = (0, Environment.TickCount64 + QuietMilliseconds);
        }
    }

    public static void Stop()
    {
        if (s_timer is null)
            return;
        lock (s_lock)
        {
            s_timer.Dispose();
            s_timer = null;
            Hide();
        }
    }

    private static void Show(Func<long> read, long? total)
    {
        lock (s_lock)
        {
            if (s_timer is null || Environment.TickCount64 < s_quietUntil || read() is var bytes && bytes < Megabyte)
                return;
            string line =
                total >= bytes
                    ? $"{bytes * 100 / total}% of {total / Megabyte:N0} MB read"
                    : $"{bytes / Megabyte:N0} MB read";
            Console.Error.Write($"\r{line.PadRight(s_width)}");
            s_width = Math.Max(s_width, line.Length);
        }
    }
}
