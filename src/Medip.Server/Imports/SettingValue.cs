namespace Medip.Server.Imports;

/// <summary>A rulebook setting's name and its new value, both as the engine writes them.</summary>
internal sealed record SettingValue(string Name, string Value);
