using HivPipeline.Statistics.Numerics;
using NetTopologySuite.Geometries;

namespace HivPipeline.MakeNationalRound;

/// <param name="Anc">Prevalence among women at antenatal clinics.</param>
/// <param name="Prevalence">The truth that the surveys sample.</param>
internal sealed record District(
    string Name, string Province, Coordinate[] Border, int Adults, double Urban, double Anc, double Prevalence);

/// <summary>Gives the districts people, covariates and a true prevalence with SAR effects.</summary>
internal static class Country
{
    private const double Rho = 0.7;
    private const double EffectDeviation = 0.22;

    private static readonly string[] Names =
    [
        .. """
            Oranu Velimba Tessaro Kirundel Ambessi Balunde Benoka Chirambe Dovali Dumbara Elomo Fenzari Galuwe Gondesi Halemba
            Ibaro Imvela Jandori Kalessi Kemburo Kovande Lumeza Lorandi Mabeshi Melundo Mirowa Mozandi Nabeli Ndovara Nyelesi
            Okamba Olundi Pemboro Pirandu Quelesa Rovimbe Rusando Sabelu Semboka Shandori Talumbe Tembali Turesa Ulembe Umbari
            Vandesi Vorongo Welumba Yandoro Yelimba Zambori Zunela
            """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private static readonly (string Name, Coordinate Seat)[] Provinces =
    [
        ("Northern", new(0, 2.4)), ("Central", new(0.2, 0.4)), ("Western", new(-1.9, -0.4)),
        ("Southern", new(0, -1.9)), ("Eastern", new(2.1, -1.7)),
    ];

    public static District[] Populate(Territory[] territories, RandomStream random)
    {
        var effects = SarEffects(territories, random);
        return [.. territories.Select((territory, i) => Populate(Names[i], territory, effects[i], random))
            .OrderBy(d => d.Name, StringComparer.Ordinal)];
    }

    private static District Populate(string name, Territory territory, double effect, RandomStream random)
    {
        var (x, y) = (territory.Centre.X, territory.Centre.Y);
        var adults = (territory.IsCity ? 520_000 : 150_000) * PortableMath.Exp(0.4 * random.NextNormal());
        var urban = Math.Round(PortableMath.Expit((territory.IsCity ? 1.9 : -1.8) + 0.5 * random.NextNormal()), 2);
        var anc = Math.Round(PortableMath.Expit(-2.55 - 0.22 * y + 0.1 * x + 0.3 * urban + 0.25 * random.NextNormal()), 3);
        var prevalence = PortableMath.Expit(-0.55 + 0.85 * PortableMath.Logit(anc) + 0.45 * urban + effect);
        var province = Provinces.MinBy(each => each.Seat.Distance(territory.Centre)).Name;
        return new District(name, province, territory.Border, 100 * (int)(adults / 100), urban, anc, prevalence);
    }

    /// <summary>Solves u = ρWu + ε by iteration.</summary>
    private static double[] SarEffects(Territory[] territories, RandomStream random)
    {
        var noise = Array.ConvertAll(territories, _ => EffectDeviation * random.NextNormal());
        return Enumerable.Range(0, 200).Aggregate(noise, (effects, _) =>
            [.. territories.Select((territory, i) => noise[i] + Rho * territory.Neighbours.Average(j => effects[j]))]);
    }
}
