using BenchmarkDotNet.Attributes;
using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Rds;
using HivPipeline.Statistics.Simulation;

namespace HivPipeline.Kernels;

/// <summary>The RDS estimators and their intervals, on 500 of 1,000 people.</summary>
[MemoryDiagnoser]
public class Estimators
{
    private readonly RdsCalculator _calculator = new();
    private readonly RandomStream _random = new(1);
    private readonly int[] _recruiters;
    private readonly double[] _degrees;
    private readonly sbyte[] _outcomes;

    public Estimators()
    {
        var sample = new RdsSimulator(Scenarios.Thesis with { Replacement = false, Seeds = 10, Coupons = 2 }).Draw(1, 0);
        (_recruiters, _degrees, _outcomes) = (sample.Recruiter.ToArray(), sample.Degree.ToArray(), sample.Outcome.ToArray());
    }

    [Params(RdsEstimator.RdsII, RdsEstimator.GileSS)]
    public RdsEstimator Estimator { get; set; }

    [GlobalSetup]
    public void Load() => _calculator.Load(_recruiters, _degrees, _outcomes, Scenarios.Thesis.Population);

    [Benchmark]
    public double Estimate()
    {
        Load();
        return _calculator.Estimate(Estimator);
    }

    [Benchmark]
    public double ThousandResamples() => Se(RdsIntervalMethod.Bootstrap);

    [Benchmark]
    public double TreeInterval() => Se(RdsIntervalMethod.Tree);

    private double Se(RdsIntervalMethod method) => _calculator.Interval(Estimator, new(0.95, 1000, method), _random).Se;
}
