using System.Reflection;
using System.Reflection.Emit;
using Medip.Client;
using Medip.Server;

namespace Medip.Cli.Tests;

public sealed class CommandLineTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    [Fact]
    public void Every_example_is_a_valid_command()
    {
        var medip = CommandLine.Root;

        Assert.All(Examples.All, example => Assert.Empty(medip.Parse(example).Errors));
    }

    [Fact]
    public async Task Help_needs_no_arguments_and_ends_with_the_commands_own_examples() => Assert.EndsWith(
        "Examples:\n  medip sell PTOTEAOE0005 2.5m 93.10\n", (await MedipCommand.Run("sell", "--help")).Succeeded());

    [Fact]
    public void The_page_names_every_command()
    {
        var page = File.ReadAllText(Repository.PathTo("docs", "command-line.md"));

        Assert.All(CommandLine.Root.Subcommands, command => Assert.Matches($"`{command.Name}[` ]", page));
    }

    /// <summary>Follows the compiled calls from the list of commands, leaving out those that run a venue of their own.</summary>
    [Fact]
    public void Every_call_of_the_API_is_made_by_some_command()
    {
        Type[] hosts = [typeof(DemoCommand), typeof(SimulateCommand), typeof(ServeCommand)];
        Assembly[] ours = [typeof(CommandLine).Assembly, typeof(VenueConnection).Assembly];
        var (seen, called) = (new HashSet<MethodBase>(), new HashSet<string>());
        var next = new Stack<MethodBase>([typeof(CommandLine).TypeInitializer!]);
        while (next.TryPop(out var method))
        {
            if (method.DeclaringType is not { } type || !ours.Contains(type.Assembly) || hosts.Contains(type)
                || !seen.Add(method))
            {
                continue;
            }

            if (type.IsSubclassOf(typeof(Grpc.Core.ClientBase)))
            {
                called.Add($"/medip.v1.{type.DeclaringType!.Name}/{method.Name.Replace("Async", "", StringComparison.Ordinal)}");
            }
            else if (type.Namespace != "Medip.V1")
            {
                var machine =
                    method.GetCustomAttribute<System.Runtime.CompilerServices.StateMachineAttribute>()?.StateMachineType;
                foreach (var callee in Callees(method).Concat(machine?.GetMethods(Declared) ?? [])
                    .Append(type.TypeInitializer).OfType<MethodBase>())
                {
                    next.Push(callee);
                }
            }
        }

        // A cluster's servers call PeerService on each other; no person does.
        var forPeople = Services.Methods.Keys.Where(rpc => !rpc.StartsWith("/medip.v1.PeerService/", StringComparison.Ordinal));
        Assert.Empty(forPeople.Except(called).Order());
    }

    private static IEnumerable<MethodBase> Callees(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType == OperandType.InlineMethod)
            {
                var own = method.IsGenericMethod ? method.GetGenericArguments() : null;
                yield return method.Module.ResolveMethod(
                    BitConverter.ToInt32(body, at), method.DeclaringType!.GetGenericArguments(), own)!;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
