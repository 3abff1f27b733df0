namespace HivPipeline.Statistics.RandomizedResponse.Planning;

/// <summary>What an interviewer learns from one way of answering.</summary>
/// <param name="Answers">One, or two where the device is used twice.</param>
/// <param name="Share">Of the device's users, those who answer so.</param>
/// <param name="Positive">P(positive | answers), by Bayes' rule.</param>
internal sealed record AnswerRisk(int Device, bool[] Answers, double Share, double Positive)
{
    /// <summary>Every way of answering that can occur.</summary>
    public static IEnumerable<AnswerRisk> Of(RrDesign design, double prevalence) =>
        from device in new[] { design.Devices[..1], design.Devices[1..] }.Index()
        where device.Item.Length > 0
        from answers in Patterns(device.Item.Length)
        let positive = prevalence * Chance(device.Item, answers, positive: true)
        let all = positive + (1 - prevalence) * Chance(device.Item, answers, positive: false)
        where all > 0
        select new AnswerRisk(device.Index + 1, answers, all, positive / all);

    private static bool[][] Patterns(int uses) =>
        uses == 1 ? [[true], [false]] : [[true, true], [true, false], [false, true], [false, false]];

    private static double Chance(RrDevice[] uses, bool[] answers, bool positive) =>
        uses.Zip(answers, (use, yes) => use.ChanceOf(yes, positive)).Aggregate((one, other) => one * other);
}
