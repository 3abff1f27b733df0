using HivPipeline.Statistics.Numerics;
using NetTopologySuite.Algorithm;
using static System.FormattableString;

namespace HivPipeline.MakeNationalRound;

internal sealed class ExampleFiles(string folder)
{
    // Open ocean, so that the map is no real place.
    private const double Longitude = -22;
    private const double Latitude = -14;

    private const double Untested = 0.04;
    private const double AsksStatus = 0.8;

    public void WriteBoundaries(District[] districts)
    {
        var features = districts.Select(district =>
        {
            var ring = Orientation.IsCCW(district.Border) ? district.Border : district.Border.Reverse();
            var points = string.Join(
                ',', ring.Select(point => Invariant($"[{Longitude + point.X:0.###},{Latitude + point.Y:0.###}]")));
            return $$$"""{"type":"Feature","properties":{"district":"{{{district.Name}}}"},"""
                + $$$"""
                    "geometry":{"type":"Polygon","coordinates":[[{{{points}}}]]}}
                    """;
        });
        Write("districts.geojson", """{"type":"FeatureCollection","features":[""", [string.Join(",\n", features), "]}"]);
    }

    public void WriteDistricts(District[] districts) => Write(
        "districts.csv",
        "district,province,adults,urban,anc",
        districts.Select(d => Invariant($"{d.Name},{d.Province},{d.Adults},{d.Urban:0.00},{d.Anc:0.000}")));

    public void WriteTruth(District[] districts) =>
        Write("truth.csv", "district,prevalence", districts.Select(d => Invariant($"{d.Name},{d.Prevalence:0.0000}")));

    public void WriteHouseholds(IReadOnlyList<Respondent> respondents, RandomStream random) => Write(
        "households.csv",
        "province,district,ea,sex,age,wt,hiv",
        respondents.Select(r => $"{Design(r)},{(random.NextDouble() < Untested ? "" : r.HasHiv ? "1" : "0")}"));

    /// <summary>The forced-response design: a card asks for the truth, or else tells the respondent what to say.</summary>
    public void WriteInterviews(IReadOnlyList<Respondent> respondents, RandomStream random) => Write(
        "interviews.csv",
        "province,district,ea,sex,age,wt,answer",
        respondents.Select(r =>
            $"{Design(r)},{((random.NextDouble() < AsksStatus ? r.HasHiv : random.NextInt(2) == 0) ? "yes" : "no")}"));

    private static string Design(Respondent r) =>
        Invariant($"{r.District.Province},{r.District.Name},{r.Cluster},{(r.IsWoman ? 'F' : 'M')},{r.Age},{r.Weight:0}");

    public void Write(string name, string header, IEnumerable<string> lines)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, name), string.Join('\n', lines.Prepend(header)) + "\n");
    }
}
