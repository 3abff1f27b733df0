namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>Every named design. To add one, add its entry here: reading, estimating and planning all follow this list.</summary>
internal static class RrCatalogue
{
    public const string ModelOne = "two-way-1", ModelTwo = "two-way-2", KimWarde = "kim-warde";

    private static readonly RrKey Lanke = new("p2", "1/(2-p1)", k => 1 / (2 - k["p1"]));

    public static IReadOnlyList<RrDesignKind> All { get; } =
    [
        new("warner", ["p"], [Warner("p")]),
        new("crosswise", ["p"], [Warner("p")]),
        new("unrelated", ["p", "innocuous"],
            [new("p", k => new((1 - k["p"]) * k["innocuous"], k["p"] + (1 - k["p"]) * k["innocuous"]))])
        {
            Usual = p => [p, 0.5],
        },
        new("forced", ["p_yes", "p_no"], [new("p_no", k => new(k["p_yes"], 1 - k["p_no"]))])
        {
            Rule = k => k["p_yes"] + k["p_no"] >= 1 ? new("p_no", "p_yes and p_no must add up to less than 1.") : null,
            Usual = p => [2 * (1 - p) / 3, (1 - p) / 3],
        },
        new("mangat", ["p"], [YesUnlessAsked("p")]),
        new("triangular", ["p"], [new("p", k => new(k["p"], 1))]) { Usual = p => [1 - p] },
        new("kuk", ["p1", "p2"], [new("p2", k => new(k["p2"], k["p1"]))]) { Usual = p => [p, (1 - p) / 2] },
        new("mangat-singh", ["p", "t"], [new("p", k => new((1 - k["t"]) * (1 - k["p"]), 1 - (1 - k["t"]) * (1 - k["p"])))])
        {
            Usual = p => [p, 0.4],
        },
        new(ModelOne, ["p1", Lanke, new("p2_second", "p2", k => k["p2"])],
            [YesUnlessAsked("p1"), Warner("p2"), Warner("p2_second")]),
        new(ModelTwo, ["p1", new("p2", "p1", k => k["p1"])], [YesUnlessAsked("p1"), YesUnlessAsked("p2")]),
        new(KimWarde, ["p1", Lanke], [YesUnlessAsked("p1"), Warner("p2")]),
    ];

    public static RrDesignKind? Find(string name) => All.FirstOrDefault(kind => kind.Name == name);

    private static RrDeviceRule Warner(string p) => new(p, k => new(1 - k[p], k[p]));

    /// <summary>With chance p the respondent answers truthfully, and otherwise says yes.</summary>
    private static RrDeviceRule YesUnlessAsked(string p) => new(p, k => new(1 - k[p], 1));
}
