using Grpc.Core;

namespace Medip.Client;

/// <summary>The way to one server, with the key added to each call. An invoker of the application's own has no address.</summary>
internal sealed record Route(Uri? Address, CallInvoker Invoker);
