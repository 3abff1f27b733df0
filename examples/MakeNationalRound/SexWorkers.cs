using HivPipeline.Statistics.Numerics;

namespace HivPipeline.MakeNationalRound;

/// <summary>A sex worker of a surveyed town. An answer is null where the question would be skipped.</summary>
/// <param name="Lists">Whether she was met by outreach, at the drop-in centre, and at an event.</param>
internal sealed record Woman(
    int Ties, int Age, bool HasHiv, bool? Aware, bool? OnArt, bool? Suppressed, bool UsedClinic, bool HasKeyRing, bool[] Lists);

/// <param name="Recruiter">A place among the town's recruits, or -1 for a seed.</param>
internal sealed record Recruit(Woman Woman, int Recruiter);

internal sealed record Town(District District, Woman[] Women, Recruit[] Recruits);

/// <summary>A district's female sex workers.</summary>
internal sealed record SexWorkers(District District, int Women, int Size, double Prevalence)
{
    private const int Seeds = 8, MostTies = 60;

    /// <summary>The share of recruitments that keep to the recruiter's status.</summary>
    private const double Homophily = 0.2;

    private static readonly int[] CouponsUsed = [0, 0, 1, 2, 3, 3];

    public static SexWorkers In(District district, RandomStream random)
    {
        var women = 100 * (int)(0.51 * district.Adults / 100);
        var share = PortableMath.Expit(-4.7 + 1.2 * district.Urban + 0.2 * random.NextNormal());
        var prevalence = PortableMath.Expit(-0.8 + 0.2 * random.NextNormal());
        return new SexWorkers(district, women, (int)(women * share), prevalence);
    }

    /// <summary>Gives each her answers, and recruits a sample in which each is met in proportion to her ties.</summary>
    public Town Survey(int sample, RandomStream random)
    {
        Woman[] women = [.. Enumerable.Range(0, Size).Select(_ => Draw(random.NextDouble() < Prevalence, random))];
        var taken = new bool[Size];
        Woman Meet(bool? hasHiv)
        {
            while (true)
            {
                var person = random.NextInt(Size);
                var woman = women[person];
                if (taken[person] || woman.HasHiv == !hasHiv || random.NextInt(MostTies) >= woman.Ties) continue;
                taken[person] = true;
                return woman;
            }
        }

        List<Recruit> recruits = [.. Enumerable.Range(0, Seeds).Select(_ => new Recruit(Meet(null), -1))];
        for (var recruiter = 0; recruits.Count < sample; recruiter++)
        {
            if (recruiter == recruits.Count) recruits.Add(new Recruit(Meet(null), -1));
            for (var left = CouponsUsed[random.NextInt(CouponsUsed.Length)]; left > 0 && recruits.Count < sample; left--)
                recruits.Add(new(Meet(random.NextDouble() < Homophily ? recruits[recruiter].Woman.HasHiv : null), recruiter));
        }

        return new Town(District, women, [.. recruits]);
    }

    private static Woman Draw(bool hasHiv, RandomStream random)
    {
        var ties = (int)Math.Min(MostTies, 4 + (hasHiv ? 8 : 6) * PortableMath.Exp(0.7 * random.NextNormal()));
        bool Chance(double chance) => random.NextDouble() < chance;
        var age = Chance(hasHiv ? 0.27 : 0.48) ? 18 + random.NextInt(7) : 25 + random.NextInt(20);
        bool? aware = hasHiv ? Chance(age < 25 ? 0.68 : 0.86) : null;
        bool? onArt = aware == true ? Chance(0.91) : null;
        bool? suppressed = onArt == true ? Chance(0.87) : null;

        // Outreach workers send women to the drop-in centre, so those two lists depend on each other.
        var outreach = Chance(0.16);
        bool[] lists = [outreach, Chance(outreach ? 0.25 : 0.1), Chance(0.11)];
        return new Woman(ties, age, hasHiv, aware, onArt, suppressed, Chance(0.22), Chance(0.12), lists);
    }
}
