using HivPipeline.Statistics.Numerics;
using static System.FormattableString;

namespace HivPipeline.MakeNationalRound;

/// <summary>The files of examples/key-population: a survey of three towns, and mapping in some other districts.</summary>
internal static class KeyPopulationFiles
{
    private const int Coupons = 3, MappedOneIn = 4;

    public static void Write(ExampleFiles files, District[] districts, RandomStream random)
    {
        var all = Array.ConvertAll(districts, district => SexWorkers.In(district, random));
        var byUrban = all.OrderByDescending(each => each.District.Urban).ToArray();
        SexWorkers[] surveyed = [byUrban[1], byUrban[3], byUrban[4..].MaxBy(each => each.Size)!];
        Town[] towns = [.. surveyed.Zip([600, 500, 350], (each, sample) => each.Survey(sample, random))];
        var mapped = byUrban.Where((_, rank) => rank % MappedOneIn == 2).Union(surveyed);
        double PeopleWithHiv(SexWorkers each) =>
            Array.Find(towns, town => town.District == each.District)?.Women.Count(woman => woman.HasHiv)
            ?? each.Size * each.Prevalence;

        files.WriteBoundaries(districts);
        files.Write("districts.csv", "district,province,women,urban", all.Select(each =>
            Invariant($"{each.District.Name},{each.District.Province},{each.Women},{each.District.Urban:0.00}")));
        files.Write("truth.csv", "district,sex_workers,living_with_hiv", all.Select(each =>
            Invariant($"{each.District.Name},{each.Size},{PeopleWithHiv(each):0}")));
        files.Write(
            "survey.csv",
            "district,coupon,coupon1,coupon2,coupon3,network_size,age,hiv,aware,on_art,suppressed,clinic,key_ring",
            towns.SelectMany(Interviews));
        files.Write("counts.csv", "district,clinic_users,key_rings", towns.Select(town =>
            Invariant($"{town.District.Name},{town.Women.Count(w => w.UsedClinic)},{town.Women.Count(w => w.HasKeyRing)}")));
        files.Write("lists.csv", "district,outreach,drop_in,event,count", towns.SelectMany(Tallies));
        files.Write(
            "mapping.csv", "district,method,estimate,lower,upper", all.Intersect(mapped).Select(each => Mapped(each, random)));
    }

    private static IEnumerable<string> Interviews(Town town)
    {
        static string Code(bool? yes) => yes switch { true => "1", false => "0", null => "" };
        static string Coupon(int recruiter, int place) => Invariant($"C{1000 + Coupons * recruiter + place}");

        var used = new int[town.Recruits.Length];
        foreach (var (row, (woman, recruiter)) in town.Recruits.Index())
        {
            string[] cells =
            [
                town.District.Name,
                recruiter < 0 ? "" : Coupon(recruiter, used[recruiter]++),
                .. Enumerable.Range(0, Coupons).Select(place => Coupon(row, place)),
                Invariant($"{woman.Ties},{woman.Age}"),
                .. new[] { woman.HasHiv, woman.Aware, woman.OnArt, woman.Suppressed, woman.UsedClinic, woman.HasKeyRing }
                    .Select(Code),
            ];
            yield return string.Join(',', cells);
        }
    }

    private static IEnumerable<string> Tallies(Town town) => town.Women.Where(woman => woman.Lists.Contains(true))
        .CountBy(woman => string.Join(',', woman.Lists.Select(isOn => isOn ? '1' : '0')))
        .OrderBy(tally => tally.Key, StringComparer.Ordinal)
        .Select(tally => Invariant($"{town.District.Name},{tally.Key},{tally.Value}"));

    /// <summary>Mapping is further off than its own range admits.</summary>
    private static string Mapped(SexWorkers truth, RandomStream random)
    {
        static double Tens(double people) => 10 * Math.Round(people / 10);
        var estimate = truth.Size * PortableMath.Exp(0.2 * random.NextNormal());
        return Invariant($"{truth.District.Name},mapping,{Tens(estimate)},{Tens(estimate / 1.25)},{Tens(estimate * 1.25)}");
    }
}
