using System.Globalization;

namespace DynFunc.Cli;

/// <summary>A line on the terminal that counts the rows read, once reading has taken a second.</summary>
internal static class Progress
{
    private const int FirstAfterMilliseconds = 1000;
    private const int EveryMilliseconds = 200;

    private static int s_width;

    public static IEnumerable<Dyn> Show(IEnumerable<Dyn> rows)
    {
        long count = 0,
            due = Environment.TickCount64 + FirstAfterMilliseconds;
        try
        {
            foreach (var row in rows)
            {
                if (++count % 1024 == 0 && Environment.TickCount64 >= due)
                {
                    string line = string.Create(CultureInfo.InvariantCulture, $"\r{count:N0} rows read");
                    Console.Error.Write(line);
                    (s_width, due) = (line.Length, Environment.TickCount64 + EveryMilliseconds);
                }

                yield return row;
            }
        }
        finally
        {
            Clear();
        }
    }

    public static void Clear()
    {
        if (s_width > 0)
            Console.Error.Write($"\r{new string(' ', s_width)}\r");
        s_width = 0;
    }
}
