using System.Collections;
using System.Text.Json;
using Medip.Server;

namespace Medip.Cli.Tests;

/// <summary>
/// Commands, facts and snapshots are stored by the names of their properties, so a harmless-looking rename would make old data
/// read as empty. <c>stored-names.txt</c> lists what has been released; lines are only ever added to it.
/// </summary>
public sealed class StoredNamesTests
{
    [Fact]
    public void Every_released_name_is_still_read_and_every_new_one_is_listed()
    {
        var released = File.ReadAllLines(Repository.PathTo("tests", "Medip.Cli.Tests", "Compatibility", "stored-names.txt"));
        var roots = VenueState.Json.Types.Select(type => (Name: VenueState.Json.NameOf(type), Type: type))
            .OrderBy(root => root.Name, StringComparer.Ordinal).Prepend(("snapshot", typeof(VenueState.Snapshot)));
        var present = roots.SelectMany(root => Names(root.Item1, root.Item2, [])).ToList();

        var (lost, unlisted) = (released.Except(present).ToList(), present.Except(released).ToList());

        Assert.True(lost.Count == 0, $"Released data holds names that are no longer read:\n{string.Join('\n', lost)}");
        Assert.True(unlisted.Count == 0, $"Add these to stored-names.txt:\n{string.Join('\n', unlisted)}");
    }

    private static IEnumerable<string> Names(string path, Type type, Type[] above)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum && type.Namespace!.StartsWith("Medip", StringComparison.Ordinal))
        {
            return Enum.GetNames(type).Select(member => $"{path} = {Stored(member)}");
        }

        if (type.IsArray || (type.IsGenericType && type.IsAssignableTo(typeof(IEnumerable))))
        {
            return Names(path, type.GetElementType() ?? type.GenericTypeArguments[^1], above);
        }

        var isRecord = type.Namespace!.StartsWith("Medip", StringComparison.Ordinal) && !above.Contains(type)
            && !type.IsDefined(typeof(System.Text.Json.Serialization.JsonConverterAttribute), inherit: false);
        var properties = type.GetProperties().Where(property => isRecord && property.SetMethod is { IsPublic: true }).ToList();
        return properties.Count == 0
            ? [path]
            : properties.SelectMany(property =>
                Names($"{path}.{Stored(property.Name)}", property.PropertyType, [.. above, type]));
    }

    private static string Stored(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
