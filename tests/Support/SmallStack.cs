using System.Runtime.ExceptionServices;

namespace DynFunc.TestSupport;

internal static class SmallStack
{
    /// <summary>Runs a test on a thread with a 1 MB stack.</summary>
    public static void Run(Action test)
    {
        ExceptionDispatchInfo failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    test();
                }
                catch (Exception e)
                {
                    failure = ExceptionDispatchInfo.Capture(e);
                }
            },
            1 << 20
        );
        thread.Start();
        thread.Join();
        failure?.Throw();
    }
}
