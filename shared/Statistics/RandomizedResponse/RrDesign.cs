using HivPipeline.Statistics.Survey;

namespace HivPipeline.Statistics.RandomizedResponse;

/// <summary>A randomized-response design with its probabilities.</summary>
public sealed class RrDesign
{
    /// <summary>Chooses a design, as in <c>new RrDesign("forced", ("p_yes", 0.2), ("p_no", 0.1))</c>.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="keys">
    /// The design's probabilities, by the names that a study gives them. Every design also takes <c>noncompliance</c>, the share
    /// of respondents who say no whatever is asked.
    /// </param>
    /// <exception cref="ArgumentException">The name is unknown, or a key is unknown, missing, repeated or unusable.</exception>
    public RrDesign(string name, params IEnumerable<(string Key, double Value)> keys)
        : this(name, keys.ToDictionary())
    {
    }

    internal RrDesign(string name, IReadOnlyDictionary<string, double> keys)
    {
        var kind = RrCatalogue.Find(name)
            ?? throw new ArgumentException($"'{name}' is not one of the designs: {string.Join(", ", Names)}.", nameof(name));
        if (kind.Check(keys) is { Count: > 0 } problems)
            throw new ArgumentException(string.Join(' ', problems.Select(problem => problem.Reason)), nameof(keys));

        Name = name;
        Keys = kind.WithDefaults(keys);
        Devices = [.. kind.Devices.Select(device => device.From(Keys).IgnoredBy(Noncompliance))];
    }

    /// <summary>The names of the designs.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. RrCatalogue.All.Select(kind => kind.Name)];

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its probabilities, defaults included.</summary>
    public IReadOnlyDictionary<string, double> Keys { get; }

    /// <summary>Device 1, then device 2 and its second use where the design has them.</summary>
    internal RrDevice[] Devices { get; }

    internal bool HasTwoDevices => Devices.Length > 1;

    internal bool HasSecondAnswer => Devices.Length > 2;

    /// <summary>The noise in the value of someone who gives every answer that device 2 asks for.</summary>
    internal Noise NoiseOfDeviceTwo =>
        HasSecondAnswer ? RrDevice.NoiseOfMean(Devices[1], Devices[2], Noncompliance) : Devices[^1].Noise;

    private double Noncompliance => Keys.GetValueOrDefault(RrDesignKind.Noncompliance);
}
