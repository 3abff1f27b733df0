namespace HivPipeline.Contracts.Results;

/// <summary>The columns that every <c>estimates</c> table has. The numbers are null where there is no estimate.</summary>
internal interface IPrevalenceRow : IDomainEstimate
{
    string Level { get; }

    string Id { get; }

    double? Estimate { get; }

    double? Se { get; }

    double? Lower { get; }

    double? Upper { get; }

    string? Note { get; }

    /// <summary>For everyone in the place. A row of <c>breakdown</c> has its own.</summary>
    Domain IDomainRow.Domain => new(Level, Id);

    IPrevalenceRow IDomainEstimate.Figures => this;
}

/// <summary>An estimate made from respondents, with what a small-area model needs to know of its sampling variance.</summary>
internal interface IDirectRow : IPrevalenceRow
{
    /// <summary>Respondents with a result.</summary>
    long N { get; }

    double? Deff { get; }

    double? IDomainRow.Respondents => N;
}
