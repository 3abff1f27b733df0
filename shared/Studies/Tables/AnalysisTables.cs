using HivPipeline.Contracts.Studies;
using HivPipeline.Formats;

namespace HivPipeline.Studies.Tables;

/// <summary>The study's files and tables as one analysis reads them, and the steps behind those that it has read.</summary>
internal sealed class AnalysisTables(StudyTables tables)
{
    public IStudyFiles Files => tables.Files;

    public List<TableStep> Steps { get; } = [];

    public bool Makes(string name) => tables.Makes(name);

    /// <inheritdoc cref="StudyTables.Read"/>
    public Table? Read(string typed, ReadOptions options, IReadOnlyCollection<string> expected, Problems problems)
    {
        var table = tables.Read(typed, options, expected, problems, Steps);
        table?.Load(expected);
        return table;
    }
}
