namespace Medip.Server;

/// <summary>Who may call an RPC. A method's own attribute overrides its class's; with neither, nobody may.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class AllowAttribute(KeyRoles roles) : Attribute
{
    public KeyRoles Roles => roles;

    /// <summary>It needs no key at all.</summary>
    public bool Anonymous { get; init; }

    /// <summary>A standby answers it too, instead of pointing to the primary.</summary>
    public bool OnStandby { get; init; }

    /// <summary>How many commands of the caller's allowance the call uses. Trading counts its own.</summary>
    public int Cost { get; init; } = Limits.QueryCost;
}
