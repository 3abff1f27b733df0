using CsCheck;
using HivPipeline.Statistics.Rds;

namespace HivPipeline.Statistics.Tests.Rds;

/// <summary>A row of a made-up sample.</summary>
/// <param name="By">The recruiter's id, or -1 for a seed.</param>
internal sealed record Recruit(int Id, int By, double Degree, bool? Positive)
{
    /// <summary>Samples of every shape, from all seeds to one long chain, and from no positives to no negatives.</summary>
    public static Gen<Recruit[]> Samples(int most) =>
        from rate in Gen.OneOf(0, 5, 30, 50, 100)
        from seeds in Gen.OneOf(1, 2, 4, 9)
        from reach in Gen.OneOf(1, 8, 60)
        let outcome = Gen.Int[-10, 99].Select(draw => draw < 0 ? (bool?)null : draw < rate)
        from rows in Gen.Select(Gen.Int[1, reach], Gen.OneOf(Gen.Int[1, 12], Gen.Int[1, 5000]), outcome).Array[1, most]
        select rows.Select(
            (row, id) => new Recruit(id, id < seeds ? -1 : id - 1 - (row.Item1 - 1) % id, row.Item2, row.Item3)).ToArray();

    public static RdsSample SampleOf(IReadOnlyList<Recruit> rows, double? population = null)
    {
        var places = rows.Index().ToDictionary(row => row.Item.Id, row => row.Index);
        return new RdsSample(
            [.. rows.Select(row => places.GetValueOrDefault(row.By, -1))],
            [.. rows.Select(row => row.Degree)],
            [.. rows.Select(row => row.Positive)],
            population);
    }
}
