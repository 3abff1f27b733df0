using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>Unmasks one stratum's answers with its own design, and counts them by device.</summary>
internal sealed class RrStratum(string name, RrDesign design)
{
    private static readonly string[] DeviceNames = ["1", "2", "2_second"];
    private readonly (long N, long Yes)[] _counts = new (long, long)[DeviceNames.Length];

    public bool Allows(RrAnswer answer) =>
        (!answer.OnDeviceTwo || design.HasTwoDevices)
        && (answer.SecondYes is null || answer.OnDeviceTwo && design.HasSecondAnswer);

    public bool Allows(RrCounts tally) =>
        tally is { Yes: >= 0, Yes2: >= 0, Yes2Second: >= 0 }
        && tally.Yes <= tally.N
        && tally.Yes2 <= tally.N2
        && tally.Yes2Second <= (design.HasSecondAnswer ? tally.N2 : 0)
        && (tally.N2 == 0 || design.HasTwoDevices);

    public void Count(RrAnswer answer)
    {
        if (answer.Yes is { } yes) Count(answer.OnDeviceTwo ? 1 : 0, 1, yes ? 1 : 0);
        if (answer.SecondYes is { } second) Count(2, 1, second ? 1 : 0);
    }

    public void Count(RrCounts tally)
    {
        Count(0, tally.N, tally.Yes);
        Count(1, tally.N2, tally.Yes2);
        Count(2, tally.N2, tally.Yes2Second);
    }

    /// <summary>Someone who answers twice contributes the mean of their two values.</summary>
    public Response Unmask(RrAnswer answer) => answer switch
    {
        { Yes: { } first, SecondYes: { } second } =>
            Response.Of((Unmask(1, first).Mean + Unmask(2, second).Mean) / 2, design.NoiseOfDeviceTwo),
        { Yes: { } yes } => Unmask(answer.OnDeviceTwo ? 1 : 0, yes),
        { SecondYes: { } second } => Unmask(2, second),
        _ => Response.Missing,
    };

    public Response Unmask(RrCounts tally)
    {
        var one = Unmask(0, tally.N, tally.Yes);
        if (tally.N2 == 0) return one;
        var two = Unmask(1, tally.N2, tally.Yes2);
        if (!design.HasSecondAnswer) return Pool(one, two);

        // A tally lacks the joint counts of the two answers, so their spread is the one that the design implies.
        var mean = (two.Mean + Unmask(2, tally.N2, tally.Yes2Second).Mean) / 2;
        var noise = design.NoiseOfDeviceTwo;
        return Pool(one, new Response(tally.N2, true, mean, Math.Max(0, noise.VarianceAt(mean)), noise));
    }

    public IEnumerable<DeviceEstimate> Devices() => design.Devices.Select((device, place) =>
    {
        var (n, yes) = _counts[place];
        double? lambda = n > 0 ? (double)yes / n : null;
        return new DeviceEstimate(name, DeviceNames[place], n, yes, lambda, lambda is { } rate ? device.Unmask(rate) : null);
    });

    private static Response Pool(Response one, Response two)
    {
        var share = (double)two.People / (one.People + two.People);
        double Mix(double first, double second) => (1 - share) * first + share * second;
        var gap = one.Mean - two.Mean;
        return new Response(
            one.People + two.People,
            true,
            Mix(one.Mean, two.Mean),
            Mix(one.Spread, two.Spread) + share * (1 - share) * gap * gap,
            new Noise(Mix(one.Noise.IfNegative, two.Noise.IfNegative), Mix(one.Noise.IfPositive, two.Noise.IfPositive)));
    }

    private Response Unmask(int place, bool yes) => Unmask(place, 1, yes ? 1 : 0);

    private Response Unmask(int place, int n, int yes)
    {
        if (n == 0) return default;
        var (device, lambda) = (design.Devices[place], (double)yes / n);
        return new Response(n, true, device.Unmask(lambda), lambda * (1 - lambda) / (device.Slope * device.Slope), device.Noise);
    }

    private void Count(int place, int n, int yes) => _counts[place] = (_counts[place].N + n, _counts[place].Yes + yes);
}
