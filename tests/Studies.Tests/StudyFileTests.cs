using HivPipeline.Contracts.Inputs;
using static HivPipeline.Studies.Tests.TypedStudy;

namespace HivPipeline.Studies.Tests;

/// <summary>What an untidy file does to a whole analysis.</summary>
public class StudyFileTests
{
    [Theory]
    [InlineData("stratum")]
    [InlineData("cluster")]
    [InlineData("area")]
    public void A_spreadsheet_error_is_no_group(string column) =>
        Analysis("survey", "", $"outcome,{column}\n1,A\n0,#REF!\n").Refused("data.csv", 3, column, "spreadsheet's error");

    [Theory]
    [InlineData("Ségou", "Segou", true)]
    [InlineData("Central", "Central.", true)]
    [InlineData("Zone 1", "Zone1", true)]
    [InlineData("Zone 1-11", "Zone 11-1", false)]
    [InlineData("1.1", "11", false)]
    public void Names_that_look_alike_stay_apart_with_a_warning(string first, string second, bool warned)
    {
        var reading = Analysis("survey", "", $"outcome,area\n1,{first}\n0,{second}\n");

        Assert.Equal(2, reading.Input<SurveyInput>().Frame.Area.Names.Length);
        Assert.Equal(warned, reading.Provenance().Warnings.Any(warning => warning.Message.Contains("kept apart")));
    }

    [Fact]
    public void The_commonest_spelling_names_an_area() =>
        Assert.Equal(["Kayes"], Analysis("survey", "", "outcome,area\n1,KAYES\n0,Kayes\n0,Kayes\n")
            .Input<SurveyInput>().Frame.Area.Names);

    [Theory]
    [InlineData("2", "10")]
    [InlineData("02", "10")]
    [InlineData("2E+00", "1E+01")]
    public void Clusters_are_summed_in_one_order_however_their_numbers_are_written(string two, string ten) =>
        Assert.Equal([1, 0], Analysis("survey", "", $"outcome,cluster\n1,{ten}\n0,{two}\n").Input<SurveyInput>().Frame.Cluster);

    [Fact]
    public void A_row_of_totals_is_no_respondent()
    {
        var reading = Analysis("rds", "", "id,recruiter,degree,outcome\n1,,5,yes\n2,1,,no\nTotal,,99,\n");

        Assert.Equal([5, 5], Assert.Single(reading.Input<RdsInput>().Sites).Degree);
        reading.Warns("totals");
    }

    [Fact]
    public void An_empty_column_of_areas_is_refused() =>
        Analysis("sae", "boundaries: m.geojson", "area,estimate,se\n,0.1,0.01\n", ("m.geojson", """{"features":[{}]}"""))
            .Refused("data.csv", 2, "area", "There is no area");

    [Fact]
    public void A_study_pasted_with_no_break_spaces_is_read()
    {
        var yaml = "study: s\nround: 1\nanalyses:\n  a:\n    kind: survey\n    data: d.csv\n".Replace(' ', '\u00A0');

        Assert.Equal([1], Read(yaml, ("d.csv", "outcome\n1\n")).Input<SurveyInput>().Outcome);
    }

    [Fact]
    public void The_DHS_recipe_counts_inconclusive_results_as_tested()
    {
        const string Women =
            "v001,v002,v003,v021,v022,v024\n1,1,1,1,1,1\n1,1,2,1,1,1\n1,2,1,1,1,1\n2,1,2,2,1,1\n2,2,1,2,1,1\n2,2,2,2,1,1\n";
        const string Results = "hivclust,hivnumb,hivline,hiv03,hiv05\n2,1,2,9,1000000\n1,1,1,1,500000\n1,1,2,0,1500000\n"
            + "2,1,1,1,900000\n"
            + "2,2,1,3,2000000\n2,2,2,8,0\n";
        const string Keys = "join: ar.csv, join_on: {v001: hivclust, v002: hivnumb, v003: hivline}, outcome: hiv03, "
            + "positive: [1, 2, 3], missing: 8, weight: hiv05, stratum: v022, cluster: v021, area: v024";

        var input = Analysis("survey", Keys, Women, ("ar.csv", Results)).Input<SurveyInput>();

        Assert.Equal([1, 0, Outcome.Missing, 0, 1, Outcome.Missing], input.Outcome);
        Assert.Equal([500000, 1500000, 0, 1000000, 2000000, 0], input.Frame.Weight);
    }
}
