using HivPipeline.Statistics.Simulation;
using HivPipeline.Statistics.Size;
using Method = System.Func<
    HivPipeline.Validation.KeyPopulations.SizeFieldwork,
    (HivPipeline.Validation.Trial[] Size, HivPipeline.Validation.Trial[] Plhiv)>;

namespace HivPipeline.Validation.KeyPopulations;

internal static class SizeSection
{
    private static readonly RdsScenario Usual = Town.Divided with { Population = 6000, Prevalence = 0.3 };

    private static readonly (string Name, Method Run)[] Multipliers =
    [
        ("service", work => work.Estimate([work.Service()])),
        ("unique object", work => work.Estimate([work.UniqueObject()])),
    ];

    private static readonly (string Name, Method Run)[] Others =
    [
        ("service, counting visits: 1.3 to a person", work => work.Estimate([work.Service(off: 1.3)])),
        ("two independent lists", work => work.Estimate([], work.Lists(2))),
        ("two dependent lists", work => work.Estimate([], work.Lists(2, dependent: true))),
        ("three independent lists, by AIC", work => work.Estimate([], work.Lists(3))),
        ("three lists, two dependent, named", work => work.Estimate([], work.Lists(3, true, model: Dependence.FirstSecond))),
        ("three lists, two dependent, by AIC", work => work.Estimate([], work.Lists(3, dependent: true))),
        ("three lists, uneven chances, by AIC", work => work.Estimate([], work.Lists(3, uneven: true))),
        ("consensus of both multipliers and three lists",
            work => work.Estimate([work.Service(), work.UniqueObject()], work.Lists(3))),
        ("consensus, methods off by τ = 0.3", work => Biased(work, 0.3)),
        ("consensus, methods off by τ = 0.5", work => Biased(work, 0.5)),
    ];

    public static void Write(Page page, Experiment experiment)
    {
        var replicates = experiment.Replicates(1000);
        page.Heading("Population sizes");
        page.Text($"""
            Each of {replicates:N0} replicates draws a town of {Usual.Population:N0} with hidden communities and a prevalence of
            30%, and a survey of {Usual.Sample} as in the field, estimated by `rds-ii`. The designs were fixed before they were
            run, and no target applies. Bias and width are in percent of the truth. A result without both limits counts as a
            miss. People living with HIV (PLHIV) are each row's size times the survey's prevalence.

            - A service is used by 10% up to 30% of people, from the community of least risk to that of most. An object reaches
              {SizeFieldwork.ObjectChance:0%}, half of them in proportion to degree.
            - Each list holds {SizeFieldwork.ListChance:0%}. Where two are dependent, the first doubles the chance of the second.
              Uneven chances are lognormal (σ = {SizeFieldwork.Unevenness}), and a person's is the same for every list.
            - Where methods are off by τ, the consensus is of both multipliers and a given estimate, each times its own lognormal
              factor of that σ. `disagreement` is always 0.3.
            """);
        (string, Method)[] ofSmallTown = [.. Multipliers.Select(each => ($"{each.Name}, with 400 of 1,000 surveyed", each.Run))];
        page.Table(
            ["method", "size: coverage", "bias", "width", "PLHIV: coverage", "bias", "width"],
            Rows(Usual, Multipliers, replicates)
                .Concat(Rows(Usual with { Population = 1000 }, ofSmallTown, replicates))
                .Concat(Rows(Usual, Others, replicates)));
    }

    private static (Trial[], Trial[]) Biased(SizeFieldwork work, double tau) =>
        work.Estimate([work.Service(work.Off(tau)), work.UniqueObject(work.Off(tau))], null, work.Given(tau));

    private static IEnumerable<string[]> Rows(RdsScenario scenario, (string Name, Method Run)[] methods, int replicates)
    {
        static string[] Cells(Performance result) =>
            [result.Coverage.Text(1), result.Bias.Text(1), Page.Percent(result.Width.Value, 0)];

        var results = Town.Each(scenario, replicates, (town, _) => Array.ConvertAll(methods, each => each.Run(new(town))));
        return methods.Select(string[] (method, place) =>
        [
            method.Name,
            .. Cells(Performance.Of(results.Select(result => result[place].Size))),
            .. Cells(Performance.Of(results.Select(result => result[place].Plhiv))),
        ]);
    }
}
