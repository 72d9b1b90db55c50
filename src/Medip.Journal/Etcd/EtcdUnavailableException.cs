namespace Medip.Journal;

/// <summary>A call to etcd failed in a way that may pass. If it was a write, it may still have committed.</summary>
internal sealed class EtcdUnavailableException(string message) : Exception(message);
