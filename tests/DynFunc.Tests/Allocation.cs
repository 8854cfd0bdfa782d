namespace DynFunc.Tests;

internal static class Allocation
{
    /// <summary>The bytes that one call allocates once it is warm.</summary>
    public static long Of(Action call)
    {
        const int Calls = 1000;
        call();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < Calls; i++)
            call();
        return (GC.GetAllocatedBytesForCurrentThread() - before) / Calls;
    }
}
