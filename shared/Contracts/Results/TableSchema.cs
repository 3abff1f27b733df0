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
        .. typeof(TableSchema).Assembly.GetTypes()
            .Where(type => type.GetCustomAttribute<TableAttribute>()?.Kind == kind)
            .OrderBy(type => type.MetadataToken)
            .SelectMany(type => TableOf(type).HasBreakdown ? new[] { type, typeof(Breakdown<>).MakeGenericType(type) } : [type])
            .Select(Of),
    ];

    public static TableSchema Of(Type rowType) => Known.GetOrAdd(rowType, Describe);

    private static TableAttribute TableOf(Type rowType) => rowType.GetCustomAttribute<TableAttribute>()
        ?? throw new ArgumentException($"{rowType.Name} is not marked as a table's row.", nameof(rowType));

    private static TableSchema Describe(Type rowType)
    {
        var (columns, create) = Flatten(rowType);
        var table = TableOf(rowType.IsGenericType ? rowType.GenericTypeArguments[0] : rowType);
        var name = rowType.IsGenericType ? BreakdownName : table.Name;

        // A breakdown's row has its level and id twice, and its table has them once.
        var distinct = columns.DistinctBy(column => column.Name).ToList();
        var places = columns.ConvertAll(column => distinct.FindIndex(other => other.Name == column.Name));
        return new TableSchema(
            table.Kind, name, table.Shown, rowType, distinct, values => create([.. places.Select(place => values[place])]));
    }

    private static (List<ColumnSchema> Columns, Func<object?[], object> Create) Flatten(Type type)
    {
        if (type == typeof(Domain))
        {
            return (
                [.. Keys.Select(key => key with { Sensitivity = Sensitivity.Safe })],
                keys => new Domain((string)keys[1]!, (string)keys[2]!, (Groups)keys[4]!, (double?)keys[3], (string?)keys[0]));
        }

        var constructor = type.GetConstructors().Single();
        List<ColumnSchema> columns = [];
        List<Func<object?[], object?>> arguments = [];
        foreach (var parameter in constructor.GetParameters())
        {
            var (first, valueOf) = (columns.Count, (Func<object, object?>)type.GetProperty(parameter.Name!)!.GetValue);
            if (parameter.ParameterType is { IsClass: true } nested && nested != typeof(string))
            {
                var (inner, create) = Flatten(nested);
                columns.AddRange(inner.Select(column => column with { ValueOf = row => column.ValueOf(valueOf(row)!) }));
                arguments.Add(values => create(values[first..(first + inner.Count)]));
                continue;
            }

            columns.Add(Column(parameter, valueOf));
            arguments.Add(values => values[first]);
        }

        return (columns, values => constructor.Invoke([.. arguments.Select(argument => argument(values))]));
    }

    private static ColumnSchema Column(ParameterInfo parameter, Func<object, object?> valueOf) => new(
        JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!),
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
