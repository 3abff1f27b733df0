using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <summary>Marks a positional record as a table's row. Its parameters, in snake case, are the columns.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TableAttribute(AnalysisKind kind, string name) : Attribute
{
    public AnalysisKind Kind { get; } = kind;

    public string Name { get; } = name;
}

/// <param name="Type">string, long, double or bool; any of them may be null in a row.</param>
internal sealed record ColumnSchema(string Name, Type Type, Func<object, object?> ValueOf);

/// <summary>The one description of a result table that files, SQL and the API all follow.</summary>
/// <param name="Name">The file's name without its extension, such as <c>estimates</c>.</param>
/// <param name="Create">Makes a row from its values, in column order.</param>
internal sealed record TableSchema(
    AnalysisKind Kind, string Name, Type RowType, IReadOnlyList<ColumnSchema> Columns, Func<object?[], object> Create)
{
    private static readonly ConcurrentDictionary<Type, TableSchema> Known = new();

    /// <summary>A kind's tables, in the order of their declaration.</summary>
    public static IReadOnlyList<TableSchema> Of(AnalysisKind kind) =>
    [
        .. typeof(TableSchema).Assembly.GetTypes()
            .Where(type => type.GetCustomAttribute<TableAttribute>()?.Kind == kind)
            .OrderBy(type => type.MetadataToken)
            .Select(Of),
    ];

    public static TableSchema Of(Type rowType) => Known.GetOrAdd(rowType, Describe);

    private static TableSchema Describe(Type rowType)
    {
        var table = rowType.GetCustomAttribute<TableAttribute>()
            ?? throw new ArgumentException($"{rowType.Name} is not marked as a table's row.", nameof(rowType));
        var constructor = rowType.GetConstructors().Single();
        var columns = constructor.GetParameters().Select(parameter => new ColumnSchema(
            JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!),
            Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType,
            rowType.GetProperty(parameter.Name!)!.GetValue));
        return new TableSchema(table.Kind, table.Name, rowType, [.. columns], constructor.Invoke);
    }
}
