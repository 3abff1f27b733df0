namespace HivPipeline.Contracts.Results;

/// <summary>What the report, and a viewer, may see of a table.</summary>
internal enum Shown
{
    /// <summary>No row. It is the default, so that a new table is withheld until it is declared safe.</summary>
    Never,

    /// <summary>Every row, since none tells of the results of a few people.</summary>
    Always,

    /// <summary>
    /// Its rows are <see cref="IDomainRow"/>s. Of one whose domain is withheld, only the <see cref="SafeAttribute"/> and
    /// <see cref="ModelledAttribute"/> columns are left; with none of those, the row goes.
    /// </summary>
    ByDomain,
}

/// <summary>A row that tells of the results of some people.</summary>
internal interface IDomainRow
{
    Domain Domain { get; }

    /// <summary>Those whose results it rests on; null where only its domain's count decides whether it is withheld.</summary>
    double? Respondents { get; }
}

/// <summary>Marks a column that tells nothing of any respondent's result.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SafeAttribute : Attribute;

/// <summary>Marks a model's figure, which is shown for a small domain unless its area has hardly any respondents.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ModelledAttribute : Attribute;

/// <summary>How much a column may tell of a small domain's results.</summary>
internal enum Sensitivity { Safe, Modelled, Direct }
