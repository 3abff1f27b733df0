using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.SmallArea;

/// <summary>Arithmetic on columns of numbers, summed in index order.</summary>
internal static class Vectors
{
    public static double[] Of(int length, Func<int, double> element)
    {
        var result = new double[length];
        for (var i = 0; i < length; i++)
            result[i] = element(i);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] x, double[] y)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>Σ weight·x·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] x, double[] weights, double[] y)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
            sum += x[i] * weights[i] * y[i];
        return sum;
    }

    /// <summary>x + factor·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Add(double[] x, double factor, double[] y)
    {
        var result = new double[x.Length];
        for (var i = 0; i < x.Length; i++)
            result[i] = x[i] + factor * y[i];
        return result;
    }

    /// <summary>x − Σ factors[j]·columns[j].</summary>
    public static double[] Subtract(double[] x, double[][] columns, double[] factors)
    {
        for (var j = 0; j < factors.Length; j++)
            x = Add(x, -factors[j], columns[j]);
        return x;
    }

    /// <summary>Σ log x, with a logarithm taken only when the running product nears the end of its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogOfProduct(double[] factors)
    {
        double sum = 0, product = 1;
        foreach (var factor in factors)
        {
            product *= factor;
            if (product is not (> 1e-100 and < 1e100))
                (sum, product) = (sum + PortableMath.Log(product), 1);
        }

        return sum + PortableMath.Log(product);
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
