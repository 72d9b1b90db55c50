using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Medip.Primitives;

/// <summary>The JSON of commands, facts and snapshots: snake_case, enums by name, and computed properties left out.</summary>
internal sealed class StoredJson
{
    private readonly Dictionary<Type, string> names;
    private readonly Dictionary<string, Type> types;
    private readonly JsonSerializerOptions options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutComputedProperties } },
    };

    /// <param name="assemblies">Where to find the types marked <see cref="StoredAttribute"/>.</param>
    public StoredJson(params Assembly[] assemblies)
    {
        names = assemblies.SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.IsDefined(typeof(StoredAttribute)))
            .ToDictionary(type => type, type => type.GetCustomAttribute<StoredAttribute>()!.Name);
        types = names.ToDictionary(pair => pair.Value, pair => pair.Key);
    }

    public IEnumerable<Type> Types => names.Keys;

    public string NameOf(Type type) => names[type];

    public byte[] Write(object value) => JsonSerializer.SerializeToUtf8Bytes(value, value.GetType(), options);

    public T Read<T>(ReadOnlySpan<byte> json) => (T)Read(typeof(T), json);

    /// <summary>Reads what was stored under <paramref name="name"/>.</summary>
    public T Read<T>(string name, ReadOnlySpan<byte> json) => types.TryGetValue(name, out var type)
        ? (T)Read(type, json)
        : throw new InvalidDataException($"The data holds a '{name}', which this release does not know. Use a later release.");

    private object Read(Type type, ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize(json, type, options) ?? throw new InvalidDataException($"A stored {type.Name} is null.");

    private static void LeaveOutComputedProperties(JsonTypeInfo type)
    {
        foreach (var computed in type.Properties
            .Where(property => property.Set is null && property.AssociatedParameter is null)
            .ToList())
        {
            type.Properties.Remove(computed);
        }
    }
}
