using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.RrEstimator;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Validation.Direct;

internal static class RrSection
{
    private const string Target = "Randomized-response intervals cover 93 to 97%";
    private static readonly int[] StratumSamples = [150, 200, 200];

    public static void Write(Page page, Experiment experiment)
    {
        if (RrDesign.Names.Except(RrProcedure.All.Select(procedure => procedure.Design)).FirstOrDefault() is { } missing)
            Console.Error.WriteLine($"The {missing} design has no entry in {nameof(RrProcedure)}, so it is not simulated.");
        var (tallied, clustered) = (experiment.Replicates(10_000), experiment.Replicates(4_000));
        var cells = RrProcedure.All.SelectMany(
            _ => Experiment.Prevalences, (procedure, prevalence) => (procedure, prevalence)).ToArray();

        page.Heading("Randomized response");
        page.Text("""
            Simulated respondents follow their device exactly. Of two devices, each gets half of the people by chance.
            `unbounded` is unbiased. `estimate` is held to [0, 1], which biases it upwards where it is often held at 0.
            """);
        page.Table(
            ["design", "keys"],
            RrProcedure.All.Select(p => new[] { p.Design, string.Join(", ", p.Keys.Select(key => $"`{key.Key}` {key.Value}")) }));

        page.Heading("From tallies", 3);
        page.Text($"""
            The total from {StratumSamples.Sum()} people, as in the Kaduna survey: {string.Join(", ", StratumSamples)} from the
            three strata above, without clusters. Each row has {tallied:N0} replicates.
            """);
        page.Table(
            ["design", "prevalence", "coverage", "bias of `unbounded`", "bias of `estimate`", "width", "held at 0"],
            cells.Select(cell => TallyRow(page, cell.procedure, cell.prevalence, tallied)));

        page.Heading("From clustered rows", 3);
        page.Text($"""
            The household survey above, asked through each design. Each row has {clustered:N0} replicates. The bias is that of the
            total's `unbounded`. The other cells hold the coverage, with the width in brackets, for the total and by size of area.
            """);
        page.Table(
            ["design", "prevalence", "bias", .. ClusterSample.Domains.Select(ClusterSample.NameOf)],
            cells.Select(cell => ClusteredRow(page, cell.procedure, cell.prevalence, clustered)));
    }

    private static string[] TallyRow(Page page, RrProcedure procedure, double prevalence, int replicates)
    {
        var totals = Experiment.Run(
            $"rr tallies {procedure.Design} {prevalence}",
            replicates,
            random => Estimate(Tallies(procedure, prevalence, random))[0]);
        var result = Performance.Of(totals.Select(total => Trial.Of([total], _ => prevalence)));
        page.Require(Target, $"{procedure.Design} at {prevalence}, from tallies", result.Coverage, 0.93, 0.97);
        return
        [
            procedure.Design,
            $"{Page.Percent(prevalence, 0)}%",
            result.Coverage.Text(1),
            Measured.MeanOf(totals.Select(total => total.Unbounded!.Value - prevalence)).Text(2),
            result.Bias.Text(2),
            Page.Percent(result.Width.Value, 1),
            $"{Page.Percent(totals.Average(total => total.Estimate == 0 ? 1 : 0), 0)}%",
        ];
    }

    private static List<string> ClusteredRow(Page page, RrProcedure procedure, double prevalence, int replicates)
    {
        var results = Experiment.Run($"rr rows {procedure.Design} {prevalence}", replicates, random =>
        {
            var sample = ClusterSample.Draw(prevalence, random);
            var rows = Estimate(Rows(procedure, sample, random));
            return (Error: rows[0].Unbounded!.Value - prevalence, Trials: sample.Trials(rows));
        });

        var bias = Measured.MeanOf(results.Select(replicate => replicate.Error));
        List<string> cells = [procedure.Design, $"{Page.Percent(prevalence, 0)}%", bias.Text(2)];
        foreach (var (place, size) in ClusterSample.Domains.Index())
        {
            var result = Performance.Of(results.Select(replicate => replicate.Trials[place]));
            page.Require(
                Target, $"{procedure.Design} at {prevalence}, {ClusterSample.NameOf(size)}", result.Coverage, 0.93, 0.97);
            cells.Add($"{result.Coverage.Text(1)} ({Page.Percent(result.Width.Value, 1)})");
        }

        return cells;
    }

    private static IReadOnlyList<RrEstimateRow> Estimate(RrInput input) => RrAnalysis.Compute(input).Rows<RrEstimateRow>();

    private static RrInput Tallies(RrProcedure procedure, double prevalence, RandomStream random)
    {
        var strata = ClusterSample.Strata.Zip(
            StratumSamples, (stratum, n) => (stratum.Name, stratum.Risk, Weight: stratum.Share / n, N: n)).ToArray();
        var tallies = Array.ConvertAll(strata, stratum =>
        {
            var people = Enumerable.Range(0, stratum.N).Select(_ => random.NextDouble() < prevalence * stratum.Risk);
            var answers = procedure.Answers(people, random);
            var onOne = answers.Count(a => a.Device == 1);
            return new RrTally(
                onOne,
                answers.Count(a => a is { Device: 1, Yes: true }),
                stratum.N - onOne,
                answers.Count(a => a is { Device: 2, Yes: true }),
                answers.Count(a => a.Second == true));
        });
        var labels = new Labels([.. strata.Select(stratum => stratum.Name)], [.. Enumerable.Range(0, strata.Length)]);
        var frame = new SurveyFrame([.. strata.Select(stratum => stratum.Weight)], labels, null, null, null);
        return Input(procedure, frame, null, tallies);
    }

    private static RrInput Rows(RrProcedure procedure, ClusterSample sample, RandomStream random)
    {
        static sbyte Code(bool? yes) =>
            yes switch { true => Outcome.Positive, false => Outcome.Negative, null => Outcome.Missing };
        var answers = procedure.Answers(sample.Positive, random);
        var rows = new RrRows(
            Array.ConvertAll(answers, a => Code(a.Yes)),
            Array.ConvertAll(answers, a => (sbyte)a.Device),
            Array.ConvertAll(answers, a => Code(a.Second)));
        return Input(procedure, sample.Frame, rows, null);
    }

    private static RrInput Input(RrProcedure procedure, SurveyFrame frame, RrRows? rows, RrTally[]? tallies) =>
        new(procedure.Design, [.. ClusterSample.Strata.Select(_ => procedure.Keys)], frame, rows, tallies, Experiment.Confidence);
}
