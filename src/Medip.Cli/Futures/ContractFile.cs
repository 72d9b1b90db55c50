using Medip.Files;
using Medip.Futures;
using Medip.Server;

namespace Medip.Cli;

/// <summary>Finds a contract that a user names: one that comes with the venue, or else a file.</summary>
internal static class ContractFile
{
    private static readonly FileLimits Limits = new() { Bytes = 4 * ContractJson.MaxLength };

    /// <exception cref="FileRefusedException">Names the file, and what is wrong with it.</exception>
    public static Contract Read(string idOrPath)
    {
        try
        {
            return ContractJson.Read(SuppliedContracts.Find(idOrPath) ?? TextOf(idOrPath));
        }
        catch (FormatException unsound)
        {
            throw new FileRefusedException([new(idOrPath, null, null, unsound.Message)]);
        }
    }

    private static string TextOf(string path)
    {
        if (!File.Exists(path))
        {
            throw new FormatException(
                $"There is no such contract. Give {string.Join(", ", SuppliedContracts.Ids)} or a contract file.");
        }

        var bytes = InputFile.Load(path, Limits).Bytes;
        var encoding = TextEncoding.Of(bytes, new(path, Limits.Errors));
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }
}
