namespace Medip.Primitives;

/// <summary>The permanent name of a command or fact in the data directory, which leaves its class free to be renamed.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StoredAttribute(string name) : Attribute
{
    public string Name => name;
}
