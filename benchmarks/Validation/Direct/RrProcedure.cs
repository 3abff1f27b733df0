using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Validation.Direct;

/// <summary>
/// What a respondent does under a design, acted out card by card so that no formula is shared with the estimator.
/// </summary>
internal sealed record RrProcedure(string Design, Dictionary<string, double> Keys, RrProcedure.Asking Ask)
{
    public delegate (int Device, bool Yes, bool? Second) Asking(bool positive, Func<double, bool> chance);

    public static IReadOnlyList<RrProcedure> All { get; } =
    [
        new("warner", new() { ["p"] = 0.7 }, (y, chance) => One(chance(0.7) ? y : !y)),
        new("crosswise", new() { ["p"] = 0.2 }, (y, chance) => One(chance(0.2) == y)),
        new("unrelated", new() { ["p"] = 0.7, ["innocuous"] = 0.25 }, (y, chance) => One(chance(0.7) ? y : chance(0.25))),
        new("forced", new() { ["p_yes"] = 0.2, ["p_no"] = 0.1 }, (y, chance) => One(chance(0.3) ? chance(2.0 / 3) : y)),
        new("mangat", new() { ["p"] = 0.7 }, (y, chance) => One(y || !chance(0.7))),
        new("triangular", new() { ["p"] = 0.25 }, (y, chance) => One(y || chance(0.25))),
        new("kuk", new() { ["p1"] = 0.8, ["p2"] = 0.15 }, (y, chance) => One(chance(y ? 0.8 : 0.15))),
        new("mangat-singh", new() { ["p"] = 0.7, ["t"] = 0.4 }, (y, chance) => One(chance(0.4) || chance(0.7) ? y : !y)),
        new("two-way-1", new() { ["p1"] = 0.7, ["p2"] = 0.7 },
            (y, chance) => chance(0.5) ? One(y || !chance(0.7)) : (2, chance(0.7) == y, chance(0.7) == y)),
        new("two-way-2", new() { ["p1"] = 0.7, ["p2"] = 0.8 },
            (y, chance) => chance(0.5) ? One(y || !chance(0.7)) : (2, y || !chance(0.8), null)),
        new("kim-warde", new() { ["p1"] = 0.7 },
            (y, chance) => chance(0.5) ? One(y || !chance(0.7)) : (2, chance(1 / 1.3) == y, null)),
    ];

    public (int Device, bool Yes, bool? Second)[] Answers(IEnumerable<bool> positive, RandomStream random)
    {
        Func<double, bool> chance = p => random.NextDouble() < p;
        return [.. positive.Select(status => Ask(status, chance))];
    }

    private static (int, bool, bool?) One(bool yes) => (1, yes, null);
}
