using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.Statistics.Simulation;

/// <summary>Applies the estimators of field samples to simulated ones, and scores them against the truth.</summary>
/// <param name="Estimators">From <see cref="EstimatorNames"/>.</param>
/// <param name="Intervals">Null to score the estimates alone.</param>
internal sealed record RdsExperiment(
    RdsScenario Scenario, IReadOnlyList<string> Estimators, RdsIntervalSettings? Intervals = null)
{
    /// <summary>RDS-II with each respondent's true strength in place of their degree.</summary>
    public const string Strength = "strength";

    public static IReadOnlyList<string> EstimatorNames { get; } = [.. RdsEstimatorNames.All, Strength];

    public static RdsEstimator EstimatorOf(string name) => name == Strength ? RdsEstimator.RdsII : RdsEstimatorNames.Parse(name);

    /// <summary>Runs <paramref name="count"/> replicates from number <paramref name="first"/> on, on this thread.</summary>
    public CellSummary Run(long seed, long first, int count, CancellationToken cancellation = default)
    {
        var simulator = new RdsSimulator(Scenario);
        Dictionary<Reading, RdsCalculator> calculators = [];
        Scorer[] scorers = [.. Estimators.Select(name => ScorerOf(name, calculators))];
        var summary = new CellSummary([.. scorers.Select(scorer => scorer.Summary)]);
        var (resampling, streamId) = (new RandomStream(seed), Scenario.StreamId());

        var (drawn, place) = (0, 0);
        for (var replicate = first; replicate < first + count; replicate++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (place == drawn)
                (drawn, place) = (simulator.DrawSome(seed, replicate, first + count - replicate), 0);
            var sample = simulator.Interview(place++);
            summary.Count(sample, Scenario.Sample);
            if (sample.Outcome.IsEmpty)
                continue;

            foreach (var ((byStrength, population), calculator) in calculators)
                calculator.Load(sample.Recruiter, byStrength ? sample.Strength : sample.Degree, sample.Outcome, population);
            foreach (var scorer in scorers)
            {
                var estimate = scorer.Calculator.Estimate(scorer.Estimator);
                if (double.IsNaN(estimate))
                    continue;
                scorer.Summary.Add(estimate, sample.Truth, sample.Outcome.Length);
                if (Intervals is not { } settings)
                    continue;
                resampling.Restart(seed, streamId, replicate, scorer.StreamId);
                var interval = scorer.Calculator.Interval(scorer.Estimator, settings, resampling, cancellation);
                scorer.Summary.AddInterval(interval.Lower, interval.Upper, sample.Truth);
            }
        }

        return summary;
    }

    private Scorer ScorerOf(string name, Dictionary<Reading, RdsCalculator> calculators)
    {
        // A sample drawn with replacement gets no finite-population correction, except from the estimator that is built on one.
        var estimator = EstimatorOf(name);
        var population = estimator == RdsEstimator.GileSS || !Scenario.Replacement ? Scenario.Population : default(double?);
        var reading = new Reading(name == Strength, population);
        calculators.TryAdd(reading, new RdsCalculator());
        return new Scorer(calculators[reading], estimator, RandomStream.IdOf(name));
    }

    /// <summary>Estimators that read a sample in the same way share its sums.</summary>
    private sealed record Reading(bool ByStrength, double? Population);

    private sealed record Scorer(RdsCalculator Calculator, RdsEstimator Estimator, long StreamId)
    {
        public ErrorSummary Summary { get; } = new();
    }
}
