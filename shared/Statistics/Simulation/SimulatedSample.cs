namespace HivPipeline.Statistics.Simulation;

/// <summary>One replicate's respondents, in order of entry, with the truth that they should reveal.</summary>
internal readonly ref struct SimulatedSample
{
    /// <summary>The realised prevalence in the whole population.</summary>
    public required double Truth { get; init; }

    /// <summary>Who each respondent is in the network.</summary>
    public required ReadOnlySpan<int> Person { get; init; }

    /// <summary>The recruiter's place in the sample, or −1 for a seed.</summary>
    public required ReadOnlySpan<int> Recruiter { get; init; }

    /// <summary>1 for positive, 0 for negative.</summary>
    public required ReadOnlySpan<sbyte> Outcome { get; init; }

    /// <summary>As reported.</summary>
    public required ReadOnlySpan<double> Degree { get; init; }

    /// <summary>The true sum of the weights of the respondent's ties.</summary>
    public required ReadOnlySpan<double> Strength { get; init; }

    public required int Reseeds { get; init; }

    /// <summary>The ties picked for homophily, and those of them that had to stay as they were.</summary>
    public required (int Picked, int Unpaired) Rewired { get; init; }
}
