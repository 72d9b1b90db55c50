namespace Medip.Files;

internal enum ReportFormat
{
    Table,
    Csv,
    Json,
}
