using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.Output;

/// <summary>How a workbook shows a column's numbers.</summary>
internal enum Unit
{
    /// <summary>Text, or a number to show as it is, such as a year.</summary>
    Plain,

    /// <summary>That of the analysis's estimates: a share, a count or any number.</summary>
    Measure,
    Share,

    /// <summary>A share so small that it needs a second decimal.</summary>
    Fine,
    Count,
    Number,
}

internal sealed record GlossaryEntry(Unit Unit, string Meaning);

/// <summary>What each column of the result tables means. A test finds any column that it lacks.</summary>
internal static class Glossary
{
    private const string Error = "Its standard error.";
    private const string Lower = "The lower limit of its interval.", Upper = "The upper limit of its interval.";

    /// <summary>By column, or by TABLE.COLUMN where one table's means something else.</summary>
    private static readonly Dictionary<string, GlossaryEntry> Entries = new()
    {
        ["indicator"] = new(Unit.Plain, "What was measured: the outcome, or one of the indicators."),
        ["level"] = new(Unit.Plain, "The kind of place: total, stratum, area, or a larger area."),
        ["id"] = new(Unit.Plain, "The place, as the files identify it. The total is all."),
        ["name"] = new(Unit.Plain, "The name of the area."),
        ["period"] = new(Unit.Plain, "The year that the row is about."),
        ["groups"] = new(Unit.Plain, "A column for each group, such as sex and age. all is every group together."),
        ["n"] = new(Unit.Count, "Respondents with a result, or the effective sample size that a file gave."),
        ["estimate"] = new(Unit.Measure, "The estimate."),
        ["se"] = new(Unit.Measure, Error),
        ["lower"] = new(Unit.Measure, Lower),
        ["upper"] = new(Unit.Measure, Upper),
        ["note"] = new(Unit.Plain, "What is unusual about the row."),
        ["deff"] = new(Unit.Number, "The design effect: the variance over that of a simple random sample of the same size."),
        ["clusters"] = new(Unit.Count, "Clusters that hold a respondent with a result."),
        ["n_kish"] = new(Unit.Count, "Kish's effective sample size, which allows for unequal weights."),
        ["weighted_n"] = new(Unit.Count, "The sum of the weights of the respondents with a result."),
        ["incidence.estimate"] = new(Unit.Fine, "New infections in a year, for each person without HIV."),
        ["incidence.se"] = new(Unit.Fine, Error),
        ["incidence.lower"] = new(Unit.Fine, Lower),
        ["incidence.upper"] = new(Unit.Fine, Upper),
        ["tested"] = new(Unit.Count, "Positives with a recency result."),
        ["unbounded"] = new(Unit.Share, "The unbiased estimate, which chance can put below 0% or above 100%."),
        ["noise_if_negative"] = new(Unit.Number, "The variance that the device adds to a negative person's answer."),
        ["noise_if_positive"] = new(Unit.Number, "The variance that the device adds to a positive person's answer."),
        ["stratum"] = new(Unit.Plain, "The stratum. Without strata it is all."),
        ["device"] = new(Unit.Plain, "The randomizing device."),
        ["yes"] = new(Unit.Count, "Answers that were yes."),
        ["lambda"] = new(Unit.Share, "The share of answers that were yes."),
        ["estimator"] = new(Unit.Plain, "The estimator."),
        ["se_tree"] = new(Unit.Share, "The standard error that allows for the recruitment trees."),
        ["interval_method"] = new(Unit.Plain, "How the interval was found."),
        ["diagnostics.name"] = new(Unit.Plain, "The figure that the row gives."),
        ["fit.name"] = new(Unit.Plain, "The figure that the row gives."),
        ["value"] = new(Unit.Number, "Its value."),
        ["recruiter"] = new(Unit.Plain, "The recruiter's result."),
        ["recruit"] = new(Unit.Plain, "The recruit's result."),
        ["recruitment.count"] = new(Unit.Count, "Recruitments, to the nearest 5."),
        ["share"] = new(Unit.Share, "The share of that recruiter's recruits."),
        ["wave"] = new(Unit.Count, "The number of recruitments from a seed."),
        ["seed"] = new(Unit.Count, "The chain, numbered from the largest."),
        ["people"] = new(Unit.Count, "Respondents in the chain."),
        ["waves"] = new(Unit.Count, "Waves of recruitment in the chain."),
        ["shape"] = new(Unit.Plain, "Each person's number of recruits, wave by wave."),
        ["direct"] = new(Unit.Measure, "The direct estimate, from the area's own sample alone."),
        ["direct_se"] = new(Unit.Measure, Error),
        ["direct_lower"] = new(Unit.Measure, Lower),
        ["direct_upper"] = new(Unit.Measure, Upper),
        ["rse"] = new(Unit.Share, "The relative standard error: the standard error over the estimate."),
        ["gamma"] = new(Unit.Number, "The weight of the area's own data in its estimate."),
        ["eblup"] = new(Unit.Number, "The estimate on the model's scale."),
        ["mse"] = new(Unit.Number, "The mean squared error."),
        ["plhiv"] = new(Unit.Count, "People living with HIV."),
        ["plhiv_lower"] = new(Unit.Count, Lower),
        ["plhiv_upper"] = new(Unit.Count, Upper),
        ["population"] = new(Unit.Count, "The people that the estimate is a share of."),
        ["count"] = new(Unit.Count, "The estimate times the population."),
        ["count_lower"] = new(Unit.Count, Lower),
        ["count_upper"] = new(Unit.Count, Upper),
        ["remainder"] = new(Unit.Count, "The population less the count, such as those who are not on treatment."),
        ["remainder_lower"] = new(Unit.Count, Lower),
        ["remainder_upper"] = new(Unit.Count, Upper),
        ["residual"] = new(Unit.Number, "How far the direct estimate is from what the model expects, in standard deviations."),
        ["precision_gain"] = new(Unit.Number, "The variance of the direct estimate over that of the modelled one."),
        ["since"] = new(Unit.Plain, "The period before."),
        ["difference"] = new(Unit.Measure, "The change since the period before."),
        ["p_decrease"] = new(Unit.Share, "The probability that it fell."),
        ["threshold"] = new(Unit.Measure, "The level that it is compared with."),
        ["probability"] = new(Unit.Share, "The probability that it is above the threshold."),
        ["term"] = new(Unit.Plain, "A term of the model."),
        ["sd"] = new(Unit.Number, "Its standard deviation, on the logit scale."),
        ["terms.lower"] = new(Unit.Number, Lower),
        ["terms.upper"] = new(Unit.Number, Upper),
        ["coefficients.estimate"] = new(Unit.Number, "The coefficient, on the model's scale."),
        ["coefficients.se"] = new(Unit.Number, Error),
        ["p"] = new(Unit.Number, "The p-value for a coefficient of 0."),
        ["model"] = new(Unit.Plain, "The model."),
        ["loglik"] = new(Unit.Number, "Its log-likelihood."),
        ["aic"] = new(Unit.Number, "Akaike's information criterion. Lower is better."),
        ["bic"] = new(Unit.Number, "The Bayesian information criterion. Lower is better."),
        ["chosen"] = new(Unit.Plain, "Whether the results come from this model."),
        ["covariates"] = new(Unit.Plain, "Its covariates."),
        ["effects"] = new(Unit.Plain, "Whether its area effects are independent or spatial (sar)."),
        ["method"] = new(Unit.Plain, "The method of estimating the size, or their consensus."),
        ["deviance"] = new(Unit.Number, "The deviance of its fit."),
        ["seen"] = new(Unit.Count, "People on at least one list."),
        ["cells.population"] = new(Unit.Count, "People in the simulated network."),
        ["sample"] = new(Unit.Count, "Respondents in each simulated sample."),
        ["mean_degree"] = new(Unit.Number, "The mean number of ties."),
        ["prevalence"] = new(Unit.Share, "The expected share of positives."),
        ["weights"] = new(Unit.Plain, "The distribution of the weights of ties."),
        ["allocation"] = new(Unit.Plain, "What the chance of being positive is in proportion to."),
        ["seeds"] = new(Unit.Count, "The number of seeds."),
        ["coupons"] = new(Unit.Count, "Coupons for each respondent."),
        ["replacement"] = new(Unit.Plain, "Whether a person can be recruited again."),
        ["degrees"] = new(Unit.Plain, "The distribution of the number of ties."),
        ["homophily"] = new(Unit.Number, "How strongly ties join people of the same result."),
        ["misreporting"] = new(Unit.Plain, "The errors in reported degrees."),
        ["recruits"] = new(Unit.Plain, "The chances of 0, 1, 2 and more recruits."),
        ["communities"] = new(Unit.Count, "The number of hidden groups."),
        ["seeding"] = new(Unit.Plain, "How the seeds are chosen."),
        ["interval"] = new(Unit.Plain, "How the interval was found."),
        ["replicates"] = new(Unit.Count, "Simulated samples with an estimate."),
        ["truth"] = new(Unit.Share, "The mean true prevalence."),
        ["bias"] = new(Unit.Share, "The mean error."),
        ["bias_se"] = new(Unit.Share, "Its Monte Carlo standard error."),
        ["mse_se"] = new(Unit.Number, "Its Monte Carlo standard error."),
        ["min"] = new(Unit.Share, "The smallest error."),
        ["q1"] = new(Unit.Share, "The lower quartile of the errors."),
        ["median"] = new(Unit.Share, "The median error."),
        ["q3"] = new(Unit.Share, "The upper quartile of the errors."),
        ["max"] = new(Unit.Share, "The largest error."),
        ["undefined"] = new(Unit.Count, "Simulated samples with no estimate."),
        ["reseeds"] = new(Unit.Number, "New seeds drawn after every chain died, on average."),
        ["coverage"] = new(Unit.Share, "The share of intervals that hold the truth."),
        ["width"] = new(Unit.Share, "The mean width of the intervals."),
    };

    public static GlossaryEntry? Of(TableSchema table, string column) =>
        Entries.GetValueOrDefault($"{table.Name}.{column}") ?? Entries.GetValueOrDefault(column);
}
