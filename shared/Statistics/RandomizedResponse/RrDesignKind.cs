using static System.FormattableString;
using Values = System.Collections.Generic.IReadOnlyDictionary<string, double>;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>A design before its probabilities are chosen.</summary>
/// <param name="Keys">A key's default may use the keys before it.</param>
/// <param name="Devices">Device 1, then device 2 and its second use where the design has them.</param>
internal sealed record RrDesignKind(string Name, IReadOnlyList<RrKey> Keys, IReadOnlyList<RrDeviceRule> Devices)
{
    /// <summary>A key of every design: the share of respondents who say no whatever the device asks.</summary>
    public const string Noncompliance = "noncompliance";

    // Below this, one unmasked answer exceeds 1,000, and no survey is large enough to use it.
    private const double LeastSlope = 1e-3;

    /// <summary>A condition on several keys together.</summary>
    public Func<Values, RrKeyProblem?>? Rule { get; init; }

    /// <summary>For planning: the required keys, in order, from one dial that gives up privacy as it rises from 0 to 1.</summary>
    public Func<double, double[]> Usual { get; init; } = p => [p];

    public bool HasTwoDevices => Devices.Count > 1;

    public bool HasSecondAnswer => Devices.Count > 2;

    /// <summary>Each unknown, missing or unusable key among those given.</summary>
    public IReadOnlyList<RrKeyProblem> Check(Values given)
    {
        var problems = given.Keys.Except(Keys.Select(key => key.Name).Append(Noncompliance))
            .Select(key => new RrKeyProblem(key, $"The {Name} design has no key {key}. Its keys are {string.Join(", ", Keys)}."))
            .ToList();
        foreach (var key in Keys)
        {
            if (!given.TryGetValue(key.Name, out var value))
            {
                if (key.IsRequired) problems.Add(new(key.Name, $"The {Name} design needs {key}."));
            }
            else if (value is not (>= 0 and <= 1))
                problems.Add(new(key.Name, Invariant($"{key} is {value}, but a probability lies between 0 and 1.")));
        }

        if (given.GetValueOrDefault(Noncompliance) is not (>= 0 and < 1) and var share)
            problems.Add(new(Noncompliance, Invariant($"{Noncompliance} is {share}, but it must be from 0 to under 1.")));
        if (problems.Count > 0) return problems;
        var values = WithDefaults(given);
        if (Rule?.Invoke(values) is { } broken) return [broken];

        // A default that fails because of a key already reported is not a second problem.
        RrDeviceRule[] useless = [.. Devices.Where(device => Math.Abs(device.From(values).Slope) < LeastSlope)];
        return
        [
            .. useless.Where((device, place) => place == 0 || given.ContainsKey(device.Key)).Select(device => new RrKeyProblem(
                device.Key,
                Invariant($"With {device.Key} = {values[device.Key]}, the {Name} design makes a yes as likely from a ")
                    + "negative person as from a positive one, so the answers say nothing about prevalence.")),
        ];
    }

    public Values UsualKeys(double dial) =>
        Keys.Where(key => key.IsRequired).Zip(Usual(dial), (key, value) => (key.Name, Math.Round(value, 4))).ToDictionary();

    public Values WithDefaults(Values given)
    {
        var values = new Dictionary<string, double>(given);
        foreach (var key in Keys)
            if (key.Default is not null) values.TryAdd(key.Name, key.Default(values));
        return values;
    }
}

/// <param name="DefaultText">The default as users read it, such as <c>1/(2-p1)</c>; null for a required key.</param>
internal sealed record RrKey(string Name, string? DefaultText = null, Func<Values, double>? Default = null)
{
    public bool IsRequired => Default is null;

    public static implicit operator RrKey(string name) => new(name);

    public override string ToString() => Name;
}

/// <param name="Key">The key to blame if the device's answers carry no information.</param>
internal sealed record RrDeviceRule(string Key, Func<Values, RrDevice> From);

/// <param name="Reason">One or more whole sentences.</param>
internal sealed record RrKeyProblem(string Key, string Reason);
