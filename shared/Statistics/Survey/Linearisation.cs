using System.Runtime.CompilerServices;

namespace HivPipeline.Statistics.Survey;

/// <summary>
/// Weighted means of domains, with their Taylor variances unless the design has replicates. A cluster visits only the domains
/// that it has rows in, so the work does not grow with the number of areas.
/// </summary>
internal sealed class Linearisation
{
    private readonly SurveyDesign _design;
    private readonly int[] _responseOfRow;
    private readonly Response[] _responses;

    // Rows with a weighted result are sorted into blocks: clusters, or whole strata where each person is their own cluster.
    private readonly int[] _firstBlockOfStratum, _firstRowOfBlock, _rows;

    public Linearisation(SurveyDesign design, int[] responseOfRow, Response[] responses)
    {
        (_design, _responseOfRow, _responses) = (design, responseOfRow, responses);
        ClustersInStratum = new long[design.StratumCount];
        _firstBlockOfStratum = new int[design.StratumCount + 1];
        for (var stratum = 0; stratum < design.StratumCount; stratum++)
        {
            ClustersInStratum[stratum] = design.ClustersInStratum?[stratum] ?? 0;
            var blocks = design.Clusters is null ? 1 : design.ClustersInStratum![stratum];
            _firstBlockOfStratum[stratum + 1] = _firstBlockOfStratum[stratum] + blocks;
        }

        _firstRowOfBlock = new int[_firstBlockOfStratum[^1] + 1];
        for (var row = 0; row < responseOfRow.Length; row++)
        {
            if (design.ClustersInStratum is null) ClustersInStratum[design.StratumOf(row)] += ResponseOf(row).People;
            if (Counts(row)) _firstRowOfBlock[BlockOf(row) + 1]++;
        }

        for (var block = 1; block < _firstRowOfBlock.Length; block++)
            _firstRowOfBlock[block] += _firstRowOfBlock[block - 1];
        var next = (int[])_firstRowOfBlock.Clone();
        _rows = new int[_firstRowOfBlock[^1]];
        for (var row = 0; row < responseOfRow.Length; row++)
            if (Counts(row)) _rows[next[BlockOf(row)]++] = row;
        Answered = new int[responseOfRow.Count(response => responses[response].HasResult)];
        for (int row = 0, found = 0; found < Answered.Length; row++)
            if (ResponseOf(row).HasResult) Answered[found++] = row;
    }

    /// <summary>The rows with a result. No other row's domain is looked at.</summary>
    public int[] Answered { get; }

    /// <summary>Every cluster, with a result or not.</summary>
    public long[] ClustersInStratum { get; }

    /// <summary>The finite population correction.</summary>
    public double UnsampledShare(int stratum) =>
        _design.PopulationClusters?[stratum] is > 0 and var all ? 1 - ClustersInStratum[stratum] / all : 1;

    public DomainTotals Total() => By(new int[_responseOfRow.Length], 1)[0];

    public DomainTotals[] By(Grouping groups) => By(groups.Index, groups.Names.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DomainTotals[] By(int[] domainOfRow, int count)
    {
        DomainTotals[] domains = [.. Enumerable.Range(0, count).Select(_ => new DomainTotals())];
        AddRows(domainOfRow, domains);

        var scores = new Scores(domains, isCluster: _design.Clusters is not null);
        for (var stratum = 0; stratum < _design.StratumCount; stratum++)
        {
            for (var block = _firstBlockOfStratum[stratum]; block < _firstBlockOfStratum[stratum + 1]; block++)
            {
                foreach (var row in _rows.AsSpan(_firstRowOfBlock[block].._firstRowOfBlock[block + 1]))
                    if (domainOfRow[row] >= 0) scores.AddRow(domainOfRow[row], _design.WeightOf(row), ResponseOf(row));
                scores.CloseBlock();
            }

            scores.CloseStratum(ClustersInStratum[stratum], UnsampledShare(stratum));
        }

        _design.Replicates?.Restate(domains, domainOfRow, new Answers(_responseOfRow, _responses));
        return domains;
    }

    // Precompiled code cannot inline the native conversions, and a loop this long never returns to be replaced.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows(int[] domainOfRow, DomainTotals[] domains)
    {
        foreach (var row in Answered)
        {
            if (domainOfRow[row] < 0) continue;
            var domain = domains[domainOfRow[row]];
            domain.N += ResponseOf(row).People;
            if (_design.WeightOf(row) > domain.LargestWeight) domain.LargestWeight = _design.WeightOf(row);
        }

        foreach (var row in _rows)
            if (domainOfRow[row] >= 0) domains[domainOfRow[row]].Add(_design.WeightOf(row), ResponseOf(row));
        foreach (var domain in domains)
            domain.FixMean();
    }

    private ref readonly Response ResponseOf(int row) => ref _responses[_responseOfRow[row]];

    private bool Counts(int row) => ResponseOf(row).HasResult && _design.WeightOf(row) > 0;

    private int BlockOf(int row) => _firstBlockOfStratum[_design.StratumOf(row)] + (_design.Clusters?[row] ?? 0);

    /// <summary>Each domain's scores, w(y − mean), in the block and the stratum being read.</summary>
    private sealed class Scores(DomainTotals[] domains, bool isCluster)
    {
        private readonly (long People, OrderFreeSum Sum, OrderFreeSum Squares)[] _block =
            new (long, OrderFreeSum, OrderFreeSum)[domains.Length];

        private readonly (long Clusters, double Sum, double Squares)[] _stratum = new (long, double, double)[domains.Length];
        private readonly List<int> _inBlock = [], _inStratum = [];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddRow(int domain, double weight, in Response response)
        {
            ref var block = ref _block[domain];
            if (block.People == 0) _inBlock.Add(domain);
            var relative = weight / domains[domain].LargestWeight;
            var deviation = response.Mean - domains[domain].Mean;
            block.People += response.People;
            block.Sum.Add(response.People * relative * deviation);
            if (isCluster) return;
            block.Squares.Add(response.People * relative * relative * (deviation * deviation + response.Spread));
        }

        public void CloseBlock()
        {
            foreach (var domain in _inBlock)
            {
                ref var stratum = ref _stratum[domain];
                if (stratum.Clusters == 0) _inStratum.Add(domain);
                var sum = _block[domain].Sum.Value;
                stratum.Clusters += isCluster ? 1 : _block[domain].People;
                stratum.Sum += sum;
                stratum.Squares += isCluster ? sum * sum : _block[domain].Squares.Value;
                _block[domain] = default;
            }

            _inBlock.Clear();
        }

        public void CloseStratum(long clusters, double unsampled)
        {
            foreach (var domain in _inStratum)
            {
                var (held, sum, squares) = _stratum[domain];

                // A lone cluster is centred on the grand mean of the scores, which is 0.
                domains[domain].ScoreVariance +=
                    unsampled * (clusters == 1 ? squares : (clusters * squares - sum * sum) / (clusters - 1));
                domains[domain].Clusters += held;
                domains[domain].FreeClusters += Math.Min(held, Math.Max(clusters - 1, 1));
                _stratum[domain] = default;
            }

            _inStratum.Clear();
        }
    }
}
