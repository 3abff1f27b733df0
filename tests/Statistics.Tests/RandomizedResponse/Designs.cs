using HivPipeline.Statistics.RandomizedResponse;

namespace HivPipeline.Statistics.Tests.RandomizedResponse;

/// <summary>Each design at the keys of Data/households.R.</summary>
internal static class Designs
{
    public static RrDesign[] All { get; } =
    [
        new("warner", ("p", 0.75)),
        new("crosswise", ("p", 0.2)),
        new("unrelated", ("p", 0.7), ("innocuous", 0.25)),
        new("forced", ("p_yes", 0.2), ("p_no", 0.1)),
        new("mangat", ("p", 0.7)),
        new("triangular", ("p", 0.25)),
        new("kuk", ("p1", 0.8), ("p2", 0.15)),
        new("mangat-singh", ("p", 0.7), ("t", 0.4)),
        new("two-way-1", ("p1", 0.7), ("p2", 0.8), ("p2_second", 0.3)),
        new("two-way-2", ("p1", 0.7), ("p2", 0.8)),
        new("kim-warde", ("p1", 0.7)),
    ];

    public static RrDesign Named(string name) => All.Single(design => design.Name == name);

    /// <summary>Keeps only the parts of an answer that the design asks for.</summary>
    public static RrAnswer Answer(this RrDesign design, bool? yes, bool onDeviceTwo, bool? second) =>
        new(yes, onDeviceTwo && design.HasTwoDevices, onDeviceTwo && design.HasSecondAnswer ? second : null);
}
