using Medip.Perf;

const string Usage = """
    Usage: Medip.Perf BENCHMARK
      workload OUT [SEED] [COMMANDS] [MAKERS]   write a workload for the engine
      engine WORKLOAD [--peer COMMAND]          the engine's rate, against the reference book and a peer
      scaling                                   the engine's cost by the number of instruments and makers
      gateway [--ratios]                        the real server against a bare gRPC echo and a sync
      failover                                  a cluster against bare etcd commits, and its gap at each fault
    """;

try
{
    return args switch
    {
        ["workload", var path, .. var numbers] when numbers.Length <= 3 => WorkloadCommand.Run(path, numbers),
        ["engine", var path] => EngineBenchmark.Run(path, peer: null),
        ["engine", var path, "--peer", var peer] => EngineBenchmark.Run(path, peer),
        ["scaling"] => ScalingBenchmark.Run(),
        ["gateway"] => await GatewayBenchmark.Run(ratiosOnly: false),
        ["gateway", "--ratios"] => await GatewayBenchmark.Run(ratiosOnly: true),
        ["failover"] => await FailoverBenchmark.Run(),
        ["echo-server"] => EchoServer.Run(),
        _ => Refuse(Usage),
    };
}
catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
{
    return Refuse(error.Message);
}

static int Refuse(string message)
{
    Console.Error.WriteLine(message);
    return 2;
}
