namespace HivPipeline.Reporting.Charts;

/// <summary>Colours that stay apart for colour-blind readers. Each ramp also runs from light to dark in greyscale.</summary>
internal static class Palette
{
    public const string Main = "#0b5f9b";
    public const string Beside = "#c96a00";
    public const string NoValue = "#e3e6e9";

    /// <summary>Okabe and Ito's set.</summary>
    public static string[] Series { get; } = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#000000"];

    // The ramps are Cynthia Brewer's (colorbrewer2.org): YlOrRd, Purples, Blues and RdBu.
    public static string[] Level { get; } = ["#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#fc4e2a", "#e31a1c", "#b10026"];

    public static string[] Uncertainty { get; } = ["#f2f0f7", "#dadaeb", "#bcbddc", "#9e9ac8", "#807dba", "#6a51a3", "#4a1486"];

    public static string[] Burden { get; } = ["#eff3ff", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5", "#084594"];

    /// <summary>From a fall to a rise.</summary>
    public static string[] Change { get; } = ["#2166ac", "#67a9cf", "#d1e5f0", "#fddbc7", "#ef8a62", "#b2182b"];

    /// <summary>Whether white text reads better on it than black.</summary>
    public static bool IsDark(string colour) =>
        Convert.FromHexString(colour[1..]) is [var red, var green, var blue] && 0.3 * red + 0.59 * green + 0.11 * blue < 110;
}
