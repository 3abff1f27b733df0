namespace HivPipeline.Contracts.Results;

/// <summary>An estimate, and whom it is about.</summary>
internal interface IDomainEstimate : IDomainRow
{
    IPrevalenceRow Figures { get; }
}

/// <summary>A row of <c>breakdown</c>: a domain's keys, then the other columns of that kind's <c>estimates</c>.</summary>
internal sealed record Breakdown<TRow>(Domain Domain, TRow Row) : IDomainEstimate
    where TRow : IPrevalenceRow
{
    IPrevalenceRow IDomainEstimate.Figures => Row;

    double? IDomainRow.Respondents => Row.Respondents;
}
