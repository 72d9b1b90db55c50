using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Reflection;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace Medip.Server;

/// <summary>Finds the gateways, which are this assembly's gRPC service classes, and who may call each RPC.</summary>
internal static class Services
{
    private static readonly AllowAttribute Nobody = new(KeyRoles.None);
    private static readonly AllowAttribute Health = new(KeyRoles.None) { Anonymous = true, OnStandby = true };
    private static readonly AllowAttribute Reflection = new(KeyRoles.AnyKey) { OnStandby = true };

    public static ImmutableArray<Type> Gateways { get; } =
        [.. typeof(Services).Assembly.GetTypes()
            .Where(type => type.BaseType?.IsDefined(typeof(BindServiceMethodAttribute)) == true)];

    /// <summary>By full name, such as <c>/medip.v1.TradingService/Accept</c>.</summary>
    public static FrozenDictionary<string, (Type Gateway, MethodInfo Method, AllowAttribute Rule)> Methods { get; } = (
        from gateway in Gateways
        let service = (ServiceDescriptor)gateway.BaseType!.DeclaringType!.GetProperty("Descriptor")!.GetValue(null)!
        from rpc in service.Methods
        let method = gateway.GetMethod(rpc.Name)!
        let rule = method.GetCustomAttribute<AllowAttribute>() ?? gateway.GetCustomAttribute<AllowAttribute>() ?? Nobody
        select KeyValuePair.Create($"/{service.FullName}/{rpc.Name}", (gateway, method, rule))).ToFrozenDictionary();

    public static AllowAttribute RuleFor(string method) =>
        Methods.TryGetValue(method, out var rpc) ? rpc.Rule
        : method.StartsWith("/grpc.health.", StringComparison.Ordinal) ? Health
        : method.StartsWith("/grpc.reflection.", StringComparison.Ordinal) ? Reflection
        : Nobody;

    public static IServiceCollection AddGateways(this IServiceCollection services, Venue venue, ILogger log)
    {
        foreach (var gateway in Gateways)
        {
            services.AddSingleton(gateway);
        }

        return services.AddSingleton(venue).AddSingleton(log).AddSingleton<Gate>();
    }
}
