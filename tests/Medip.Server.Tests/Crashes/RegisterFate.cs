using Medip.PostTrade;

namespace Medip.Server.Tests.Crashes;

/// <summary>
/// SQLite writes to a real disk, so what a power cut does to the register is done here, and is worse than it promises.
/// </summary>
internal sealed class RegisterFate(Random luck) : IDisposable
{
    private static readonly string[] Suffixes = ["", "-wal"];

    private readonly TempFolder folder = new();
    private byte[][]? earlier;

    public string Path => folder.PathTo("register.db");

    /// <summary>Under a log that outlived it, noise can pass for a register until something reads it.</summary>
    public bool WasNoise { get; private set; }

    /// <summary>Between two transactions only.</summary>
    public void KeepCopy() => earlier = [.. Suffixes.Select(suffix => File.ReadAllBytes(Path + suffix))];

    /// <summary>Leaves it whole, puts it back to an earlier copy, deletes it, or turns it into noise.</summary>
    public void CutPower()
    {
        switch (luck.Next(6))
        {
            case <= 2 when earlier is not null:
                Register.Delete(Path);
                foreach (var (suffix, bytes) in Suffixes.Zip(earlier))
                {
                    File.WriteAllBytes(Path + suffix, bytes);
                }

                break;
            case 3:
                Register.Delete(Path);
                break;
            case 4:
                var noise = new byte[8192];
                luck.NextBytes(noise);
                File.WriteAllBytes(Path, noise);
                WasNoise = true;
                break;
        }
    }

    public void Dispose() => folder.Dispose();
}
