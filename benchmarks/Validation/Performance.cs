using HivPipeline.Contracts.Results;

namespace HivPipeline.Validation;

/// <summary>An estimate and its interval, beside the truth.</summary>
internal readonly record struct Trial(double Truth, double Estimate, double Lower, double Upper)
{
    /// <summary>One trial for each of the rows that has an estimate.</summary>
    public static Trial[] Of<TRow>(IEnumerable<TRow> rows, Func<TRow, double> truth) where TRow : IPrevalenceRow =>
    [
        .. rows.Where(row => row.Estimate is not null)
            .Select(row => new Trial(truth(row), row.Estimate!.Value, row.Lower!.Value, row.Upper!.Value)),
    ];
}

/// <summary>A proportion with its Monte Carlo standard error. It prints in percent.</summary>
internal readonly record struct Measured(double Value, double Error)
{
    /// <summary>The mean of independent replicates.</summary>
    public static Measured MeanOf(IEnumerable<double> replicates)
    {
        double[] values = [.. replicates];
        var mean = values.Average();
        return new Measured(
            mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length));
    }

    public string Text(int decimals) => $"{Page.Percent(Value, decimals)} ± {Page.Percent(Error, decimals)}";
}

/// <summary>
/// How an estimator did. Trials of one replicate, such as its areas, are averaged first: they are not independent.
/// </summary>
/// <param name="Replicates">Those that gave an estimate.</param>
internal sealed record Performance(int Replicates, Measured Coverage, Measured Bias, Measured Width, Measured Rmse)
{
    public static Performance Of(IEnumerable<Trial[]> replicates)
    {
        Trial[][] all = [.. replicates.Where(trials => trials.Length > 0)];
        Measured Mean(Func<Trial, double> score) => Measured.MeanOf(all.Select(trials => trials.Average(score)));

        var mse = Mean(t => (t.Estimate - t.Truth) * (t.Estimate - t.Truth));
        return new Performance(
            all.Length,
            Mean(t => t.Lower <= t.Truth && t.Truth <= t.Upper ? 1 : 0),
            Mean(t => t.Estimate - t.Truth),
            Mean(t => t.Upper - t.Lower),
            new Measured(Math.Sqrt(mse.Value), mse.Error / (2 * Math.Sqrt(mse.Value))));
    }
}
