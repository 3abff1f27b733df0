using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.SmallArea;

namespace HivPipeline.Validation.Districts;

/// <summary>How one likelihood did at each level.</summary>
internal sealed record Scores(Performance Districts, Performance Provinces, Performance Total);

/// <param name="Excess">The binomial likelihood's mean squared error less the normal one's, replicate by replicate.</param>
internal sealed record Comparison(Scores Binomial, Scores Normal, Measured Excess);

/// <summary>One row of the tables: many countries of a kind, each sampled once and modelled under both likelihoods.</summary>
internal sealed record Scenario(Fieldwork Fieldwork, bool Spatial, double Prevalence, double? Spread = null)
{
    private const string Source = "fieldwork", Term = "x", Province = "province";

    public string Effects => Spatial ? "sar" : "independent";

    public string Name => $"{Fieldwork.Name}, {Effects} effects{(Spread is null ? "" : $" of {Spread}")}, at {Prevalence}";

    public Comparison Run(int replicates)
    {
        var results = Experiment.Run($"districts {Name}", replicates, random =>
        {
            var country = Country.Draw(Prevalence, Spread, Spatial, random);
            Dictionary<string, AnalysisResult> upstream = new() { [Source] = Fieldwork.Sample(country, random) };
            return (Binomial: Model(country, upstream, "binomial"), Normal: Model(country, upstream, "normal"));
        });

        static Scores Score(IEnumerable<ILookup<string, Trial>> trials)
        {
            Performance At(string level) => Performance.Of(trials.Select(replicate => replicate[level].ToArray()));
            return new Scores(At(Level.Area), At(Province), At(Level.Total));
        }

        static double Mse(ILookup<string, Trial> trials) =>
            trials[Level.Area].Average(t => (t.Estimate - t.Truth) * (t.Estimate - t.Truth));
        return new Comparison(
            Score(results.Select(result => result.Binomial)),
            Score(results.Select(result => result.Normal)),
            Measured.MeanOf(results.Select(result => Mse(result.Binomial) - Mse(result.Normal))));
    }

    /// <summary>A fit that fails stops the whole validation: none is left out of the figures.</summary>
    private ILookup<string, Trial> Model(Country country, Dictionary<string, AnalysisResult> upstream, string likelihood)
    {
        var input = new SaeInput(
            Country.Names,
            null,
            [new UpstreamAreas(Source, Country.Names)],
            [new SaeModel(null, [Term], Effects)],
            new Dictionary<string, CovariateColumn[]> { [Term] = [new(Term, country.Covariate)] },
            "logit",
            likelihood,
            "reml",
            Spatial ? Country.Links : null,
            country.Population,
            [new ParentLevel(Province, Country.Provinces)],
            null,
            0,
            Experiment.Confidence,
            Experiment.Seed);

        double Truth(SaeEstimateRow row) => row.Level switch
        {
            Level.Area => country.Prevalence[Array.IndexOf(Country.Names, row.Id)],
            Level.Total => country.PrevalenceIn(null),
            _ => country.PrevalenceIn(Array.IndexOf(Country.Provinces.Names, row.Id)),
        };
        return new SaeAnalysis(input, upstream, assess: false, CancellationToken.None).Estimates.Rows.ToLookup(
            row => row.Level, row => Trial.Of([row], Truth)[0]);
    }
}
