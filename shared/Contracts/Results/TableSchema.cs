using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using HivPipeline.Contracts.Studies;

namespace HivPipeline.Contracts.Results;

/// <summary>
/// Marks a positional record as a table's row. Its parameters, in snake case, are the columns; a <see cref="Domain"/> stands for
/// the keys of <c>breakdown</c>. A column that is added to a released table goes last, and has a default.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TableAttribute(AnalysisKind kind, string name, Shown shown = Shown.Never) : Attribute
{
    public AnalysisKind Kind { get; } = kind;

    public string Name { get; } = name;

    public Shown Shown { get; } = shown;

    /// <summary>Whether the kind also has these columns by group and indicator, as <see cref="Breakdown{TRow}"/>.</summary>
    public bool HasBreakdown { get; init; }
}

/// <param name="Type">string, long, double, bool or <see cref="Groups"/>.</param>
internal sealed record ColumnSchema(string Name, Type Type, Func<object, object?> ValueOf)
{
    public bool IsNullable { get; init; }

    /// <summary>Whether the table was first released without it.</summary>
    public bool IsAdded { get; init; }

    public Sensitivity Sensitivity { get; init; } = Sensitivity.Direct;
}

/// <summary>The one description of a result table that files, SQL, the API and withholding all follow.</summary>
/// <param name="Name">The file's name without its extension, such as <c>estimates</c>.</param>
/// <param name="Create">Makes a row from its values, in column order.</param>
internal sealed record TableSchema(
    AnalysisKind Kind, string Name, Shown Shown, Type RowType, IReadOnlyList<ColumnSchema> Columns,
    Func<object?[], object> Create)
{
    public const string BreakdownName = "breakdown";

    private static readonly ConcurrentDictionary<Type, TableSchema> Known = new();

    private static readonly Lazy<Type[]> RowTypes = new(() =>
    [
        .. typeof(TableSchema).Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(TableAttribute)))
            .OrderBy(type => type.MetadataToken),
    ]);

    private static readonly ColumnSchema[] Keys =
    [
        new("indicator", typeof(string), domain => ((Domain)domain).Indicator) { IsNullable = true },
        new("level", typeof(string), domain => ((Domain)domain).Level),
        new("id", typeof(string), domain => ((Domain)domain).Id),
        new("period", typeof(double), domain => ((Domain)domain).Period) { IsNullable = true },
        new("groups", typeof(Groups), domain => ((Domain)domain).Groups),
    ];

    /// <summary>A kind's tables, in the order of their declaration.</summary>
    public static IReadOnlyList<TableSchema> Of(AnalysisKind kind) =>
    [
        .. RowTypes.Value
            .Where(type => TableOf(type).Kind == kind)
            .SelectMany(type => TableOf(type).HasBreakdown ? new[] { type, typeof(Breakdown<>).MakeGenericType(type) } : [type])
            .Select(Of),
    ];

    public static TableSchema Of(Type rowType) => Known.GetOrAdd(rowType, Describe);

    private static TableAttribute TableOf(Type rowType) => rowType.GetCustomAttribute<TableAttribute>()
        ?? throw new ArgumentException($"{rowType.Name} is not marked as a table's row.", nameof(rowType));

    private static TableSchema Describe(Type rowType)
    {
        var table = TableOf(rowType.IsGenericType ? rowType.GenericTypeArguments[0] : rowType);
        var name = rowType.IsGenericType ? BreakdownName : table.Name;

        // A breakdown's row has its level and id twice, and its table has them once.
        var columns = Flatten(rowType).DistinctBy(column => column.Name).ToList();
        var create = new Lazy<Func<object?[], object>>(() =>
            RowAccess.Maker(rowType, parameter => columns.ConvertAll(column => column.Name).IndexOf(NameOf(parameter))));
        return new TableSchema(table.Kind, name, table.Shown, rowType, columns, values => create.Value(values));
    }

    private static IEnumerable<ColumnSchema> Flatten(Type type) => type == typeof(Domain)
        ? Keys.Select(key => key with { Sensitivity = Sensitivity.Safe })
        : type.GetConstructors().Single().GetParameters().SelectMany(parameter =>
        {
            var valueOf = RowAccess.Getter(type.GetProperty(parameter.Name!)!);
            return RowAccess.IsNested(parameter.ParameterType)
                ? Flatten(parameter.ParameterType).Select(inner => inner with { ValueOf = row => inner.ValueOf(valueOf(row)!) })
                : [Column(parameter, valueOf)];
        });

    private static string NameOf(ParameterInfo parameter) => JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!);

    private static ColumnSchema Column(ParameterInfo parameter, Func<object, object?> valueOf) => new(
        NameOf(parameter),
        Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType,
        valueOf)
    {
        IsNullable = new NullabilityInfoContext().Create(parameter).ReadState == NullabilityState.Nullable,
        IsAdded = parameter.HasDefaultValue,
        Sensitivity = parameter.IsDefined(typeof(SafeAttribute)) ? Sensitivity.Safe
            : parameter.IsDefined(typeof(ModelledAttribute)) ? Sensitivity.Modelled
            : Sensitivity.Direct,
    };
}
