using System.Text;
using Medip.Files;

namespace Medip.Server.Tests;

internal static class GivenFile
{
    public static InputFile Of(string text) => new("given.csv", Encoding.UTF8.GetBytes(text));

    /// <summary>Where each error is, as "line column".</summary>
    public static string[] Faults(Func<InputFile, object> read, string text) =>
        [.. Assert.Throws<FileRefusedException>(() => read(Of(text))).Errors.Select(error => $"{error.Line} {error.Column}")];
}
