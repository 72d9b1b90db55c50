using Medip.Perf;

const string Usage = """
    Usage: Medip.Perf BENCHMARK
      workload OUT [SEED] [COMMANDS] [MAKERS]   write a workload for the engine
      engine WORKLOAD [--peer COMMAND]          the engine's rate, against the reference book and a peer
      scaling                                   the engine's cost by the number of instruments and makers
      gateway [--ratios]                        the real server against a bare gRPC echo and a sync
      failover [--ratios]                       a cluster against bare etcd commits, and its gap at each fault
      growth [day|month DATA]                   a server's memory over a busy day and a month, and its start after a crash
      restart DATA                              that start again, in a venue that one half of growth left
      idle                                      a server's use of the processor when idle, and when stalled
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
        ["failover"] => await FailoverBenchmark.Run(ratiosOnly: false),
        ["failover", "--ratios"] => await FailoverBenchmark.Run(ratiosOnly: true),
        ["echo-server"] => EchoServer.Run(),
        ["growth"] => await GrowthBenchmark.Run(),
        ["growth", "day" or "month", var data] => await GrowthBenchmark.Run(month: args[1] == "month", data),
        ["restart", var data] => GrowthBenchmark.Restart(data),
        ["idle"] => await GrowthBenchmark.Idle(),
        [ClockedServer.Command, var data] => await ClockedServer.Run(data),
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
