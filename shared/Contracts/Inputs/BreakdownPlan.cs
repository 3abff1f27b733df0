namespace HivPipeline.Contracts.Inputs;

/// <summary>The groups and indicators to estimate in every place. Each array is by row of the sample or site.</summary>
/// <param name="Indicators">The first is the analysis's own, which <c>estimates</c> holds.</param>
internal sealed record BreakdownPlan(IReadOnlyList<GroupColumn> By, IReadOnlyList<Indicator> Indicators, double? Period)
{
    /// <summary>The plan for some of the rows, with every level of the groups.</summary>
    public BreakdownPlan For(int[] rows)
    {
        T[]? Pick<T>(T[]? values) => values is null ? null : Array.ConvertAll(rows, row => values[row]);
        return this with
        {
            By = [.. By.Select(by => by with { Labels = by.Labels with { Index = Pick(by.Labels.Index)! } })],
            Indicators = [.. Indicators.Select(each => each with
            {
                Outcome = Pick(each.Outcome)!,
                Among = Pick(each.Among),
                SecondAnswer = Pick(each.SecondAnswer),
            })],
        };
    }
}

/// <param name="Labels">In the order that readers expect, with 5-9 before 45-49. A row with none is in the margins alone.</param>
internal sealed record GroupColumn(string Name, Labels Labels);

/// <param name="Outcome">See <see cref="Inputs.Outcome"/>. A row outside <paramref name="Among"/> may have one too.</param>
/// <param name="Among">1 for a row that the indicator is about, and 0 for any other; null for every row.</param>
internal sealed record Indicator(string Name, sbyte[] Outcome, sbyte[]? Among = null)
{
    /// <summary>See <see cref="RrRows.SecondAnswer"/>.</summary>
    public sbyte[]? SecondAnswer { get; init; }

    /// <summary>The outcomes, with none outside <see cref="Among"/>.</summary>
    public sbyte[] Counted() => Within(Outcome);

    public sbyte[] Within(sbyte[] outcomes)
    {
        if (Among is null) return outcomes;
        var within = new sbyte[outcomes.Length];
        for (var row = 0; row < within.Length; row++)
            within[row] = Among[row] == 1 ? outcomes[row] : Inputs.Outcome.Missing;
        return within;
    }
}
