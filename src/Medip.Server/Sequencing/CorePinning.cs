using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Medip.Server;

/// <summary>Keeps a thread on one core, so that its books stay in that core's cache. Linux only.</summary>
internal static class CorePinning
{
    private const int CallingThread = 0;
    private const int MostCores = 1024;

    public static bool IsAllowed(int core)
    {
        var allowed = new byte[MostCores / 8];
        return OperatingSystem.IsLinux() && core is >= 0 and < MostCores
            && GetAffinity(CallingThread, allowed.Length, allowed) == 0 && (allowed[core / 8] & (1 << (core % 8))) != 0;
    }

    public static void PinThisThread(int core)
    {
        var only = new byte[MostCores / 8];
        only[core / 8] = (byte)(1 << (core % 8));
        if (SetAffinity(CallingThread, only.Length, only) != 0)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }
    }

    [DllImport("libc", EntryPoint = "sched_getaffinity")]
    private static extern int GetAffinity(int thread, nint size, [Out] byte[] cores);

    [DllImport("libc", EntryPoint = "sched_setaffinity", SetLastError = true)]
    private static extern int SetAffinity(int thread, nint size, byte[] cores);
}
