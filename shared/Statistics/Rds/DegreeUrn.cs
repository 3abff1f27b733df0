using System.Numerics;
using System.Runtime.CompilerServices;
using HivPipeline.Statistics.Numerics;

namespace HivPipeline.Statistics.Rds;

/// <summary>
/// A population in classes of degree and outcome, drawn in proportion to degree without replacement. It is a binary tree
/// of summed degrees, with the negatives under the root's left child and the positives under its right.
/// </summary>
internal sealed class DegreeUrn
{
    private const int Root = 1;
    private Leaf[] _fullLeaves = [], _leaves = [];
    private double[] _fullTree = [], _tree = [];
    private int _width;

    /// <summary>The summed degree of the people of an outcome who have not been drawn.</summary>
    public double Left(int outcome) => _tree[2 * Root + outcome];

    /// <summary>Shares the population among the classes in proportion to their weights, in whole people.</summary>
    public void Fill(ReadOnlySpan<DegreeClass> classes, double population, int sampleSize)
    {
        // Sized for the largest tree that a sample of this size can need, so that the buffers stop growing.
        var capacity = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)sampleSize);
        Respondents.Take(ref _fullLeaves, capacity);
        Respondents.Take(ref _leaves, capacity);
        Respondents.Take(ref _fullTree, 2 * capacity);
        Respondents.Take(ref _tree, 2 * capacity);

        var (total, positiveClasses) = (0.0, 0);
        foreach (var group in classes)
            (total, positiveClasses) = (total + group.Count * group.Weight, positiveClasses + group.Outcome);
        _width = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(positiveClasses, classes.Length - positiveClasses));
        Array.Clear(_fullTree, 0, 2 * _width);

        Span<int> next = [0, _width / 2];
        double cumulative = 0, placed = 0;
        foreach (var group in classes)
        {
            cumulative += group.Count * group.Weight;
            var people = Math.Round(cumulative / total * population) - placed;
            placed += people;
            var leaf = next[group.Outcome]++;
            _fullLeaves[leaf] = new Leaf(group.Degree, group.Weight, people);
            _fullTree[_width + leaf] = people * group.Degree;
        }

        for (var node = _width - 1; node >= Root; node--)
            _fullTree[node] = _fullTree[2 * node] + _fullTree[2 * node + 1];
        Refill();
    }

    public void Refill()
    {
        Array.Copy(_fullLeaves, _leaves, _width);
        Array.Copy(_fullTree, _tree, 2 * _width);
    }

    /// <summary>Removes one person of the outcome, of whom some must be left, and gives their weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Draw(int outcome, RandomStream random)
    {
        var tree = _tree;
        var node = 2 * Root + outcome;
        var point = random.NextDouble() * tree[node];
        while (node < _width)
        {
            // Rounding must not lead into an empty branch. The choice is arithmetic because it cannot be predicted.
            node *= 2;
            var right = point >= tree[node] & tree[node + 1] > 0 ? 1 : 0;
            point -= right * tree[node];
            node += right;
        }

        ref var leaf = ref _leaves[node - _width];
        var sum = tree[node] = --leaf.People * leaf.Degree;
        for (; node > Root; node /= 2)
            tree[node / 2] = sum += tree[node ^ 1];
        return leaf.Weight;
    }

    private record struct Leaf(double Degree, double Weight, double People);
}
