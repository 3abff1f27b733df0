using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using HivPipeline.Contracts.Results;
using HivPipeline.Contracts.Studies;
using HivPipeline.Reporting.Charts;
using HivPipeline.Reporting.Maps;
using HivPipeline.Reporting.Markup;
using HivPipeline.Reporting.Report;

namespace HivPipeline.Reporting.Explorer;

/// <summary>
/// One map and table for every indicator, group and period, with a place's profile. It stays hidden until its script has run, and
/// the other sections hold the report without it. Every word is here or in the data, and none in the script.
/// </summary>
internal static class ExplorerSection
{
    public const string Anchor = "explore";

    /// <summary>Past these, the page would be slow to open, and the tables serve better.</summary>
    private const int MostAreas = 2500, MostCells = 500_000;

    public static InlineAsset Script { get; } = new(typeof(ExplorerSection).Assembly, "explorer.js");

    /// <summary>Null if there is neither a map nor anything to choose.</summary>
    public static Html? Of(ReportContent content)
    {
        List<Atlas> atlases = [.. content.Finished.Select(chapter => chapter.Atlas).OfType<Atlas>()];
        List<(ExplorerSeries Series, Atlas? Atlas)> shown = [];
        var (cells, leftOut) = (0, false);
        foreach (var chapter in content.Finished.Where(
            chapter => chapter.Areas.Count() is > 1 and <= MostAreas && chapter.Analysis.Kind != AnalysisKind.Size))
        {
            foreach (var series in ExplorerSeries.Of(chapter))
            {
                leftOut |= (cells += series.Cells) > MostCells;
                if (!leftOut) shown.Add((series, chapter.Atlas ?? atlases.Find(atlas => Draws(atlas, series))));
            }
        }

        if (!shown.Exists(each => each.Atlas is not null || each.Series.HasChoices)) return null;
        var drawn = shown.Select(each => each.Atlas).OfType<Atlas>().Distinct().ToList();
        var data = new JsonObject
        {
            ["series"] = new JsonArray([.. shown.Select(each => each.Series.ToJson(each.Atlas))]),
            ["maps"] = new JsonObject(drawn.Select(atlas => KeyValuePair.Create(
                atlas.Id, (JsonNode?)new JsonArray([.. atlas.AreaIds.Select(id => JsonValue.Create(KeyOf(id)))])))),
        };
        return Markup(drawn, Packed(data), content.Run.Disclosure.FlagBelow, leftOut);
    }

    private static string KeyOf(string area) => Domain.Area(area).Key().Id;

    /// <summary>A sample is drawn on the map of a model that has all its areas.</summary>
    private static bool Draws(Atlas atlas, ExplorerSeries series) =>
        atlas.AreaIds.Select(KeyOf).ToHashSet().IsSupersetOf(series.AreaIds.Select(KeyOf));

    private static string Packed(JsonObject data)
    {
        using var buffer = new MemoryStream();
        using (var zipped = new GZipStream(buffer, CompressionLevel.Optimal))
            JsonSerializer.Serialize(zipped, data);
        return Convert.ToBase64String(buffer.ToArray());
    }

    private static Html Markup(List<Atlas> atlases, string packed, int flagBelow, bool leftOut)
    {
        static Html Choice(string name, string label) =>
            $"""<p><label for="explore-{name}">{label}</label><select id="explore-{name}"></select></p>""";

        var marks = Numbers.Sentences(
            Tr($"† From fewer than {flagBelow} respondents: read with caution."),
            Chapter.ImpreciseNote,
            leftOut ? Tr($"Some indicators are too large for this page, and are in the tables only.") : null);
        return $"""
            <div class="explorer" data-withheld="{Tr($"withheld")}" data-none="{Numbers.None}"
            data-range="{Numbers.Range("{0}", "{1}")}" data-labelled="{Numbers.Labelled("{0}", "{1}")}"
            data-no-estimate="{Tr($"no estimate")}" data-no-colour="{Palette.NoValue}" data-indicator="{Tr($"Indicator")}">
            <div class="choices">{Choice("series", Tr($"Indicator"))}{Choice("measure", Tr($"Show"))}
            {Html.Each(Enumerable.Range(0, 3), column => Choice($"by{column}", ""))}{Choice("period", Tr($"Period"))}
            <p><label for="explore-order">{Tr($"Order")}</label><select id="explore-order"><option>{Tr($"Highest first")}</option>
            <option>{Tr($"By name")}</option></select></p></div>
            <p class="about" id="explore-title" aria-live="polite"></p>
            <div class="views">
            <div id="explore-maps">{Html.Each(atlases, atlas => atlas.Blank(Tr($"The estimates in the table")))}
            <ul class="legend" id="explore-legend"></ul></div>
            <div class="scroll" id="explore-table" role="region" tabindex="0" aria-labelledby="explore-title"></div></div>
            <p class="note"><span id="explore-note"></span>
            {Tr($"Choose a name, or a place on the map, for its profile.")} {marks}</p>
            <div id="explore-profile" tabindex="-1" role="region" aria-label="{Tr($"Profile")}"></div>
            <script type="text/plain" id="explore-data">{packed}</script></div>
            """;
    }
}
