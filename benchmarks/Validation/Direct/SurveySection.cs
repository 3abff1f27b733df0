using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Results;
using HivPipeline.SaeModeler.Surveys;

namespace HivPipeline.Validation.Direct;

internal static class SurveySection
{
    public static void Write(Page page, Experiment experiment)
    {
        var replicates = experiment.Replicates(10_000);
        page.Heading("Surveys");
        page.Text($"{ClusterSample.Description}\nEach prevalence has {replicates:N0} replicates.");
        page.Table(
            ["prevalence", "estimate of", "coverage", "bias", "width", "no positives"],
            Experiment.Prevalences.SelectMany(prevalence => Rows(prevalence, replicates)));
    }

    private static IEnumerable<string[]> Rows(double prevalence, int replicates)
    {
        var trials = Experiment.Run($"survey {prevalence}", replicates, random =>
        {
            var sample = ClusterSample.Draw(prevalence, random);
            var outcomes = Array.ConvertAll(sample.Positive, positive => positive ? Outcome.Positive : Outcome.Negative);
            var result = SurveyAnalysis.Compute(new SurveyInput(sample.Frame, outcomes, Experiment.Confidence));
            return sample.Trials(result.Rows<SurveyEstimateRow>());
        });

        foreach (var (place, size) in ClusterSample.Domains.Index())
        {
            var result = Performance.Of(trials.Select(replicate => replicate[place]));
            yield return
            [
                $"{Page.Percent(prevalence, 0)}%",
                ClusterSample.NameOf(size),
                result.Coverage.Text(1),
                result.Bias.Text(2),
                Page.Percent(result.Width.Value, 1),
                $"{Page.Percent(trials.SelectMany(replicate => replicate[place]).Average(t => t.Estimate == 0 ? 1 : 0), 0)}%",
            ];
        }
    }
}
