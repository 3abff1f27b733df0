using HivPipeline.Statistics.Numerics;
using HivPipeline.Statistics.Tests.Simulation;
using MathNet.Numerics.Distributions;

namespace HivPipeline.Statistics.Tests.Numerics;

public class RandomTests
{
    [Fact]
    public void A_stream_depends_on_its_whole_address_and_on_nothing_else()
    {
        var stream = new RandomStream(9, 9);
        stream.NextNormal();
        stream.Restart(1, 2, 3);
        Assert.Equal(new RandomStream(1, 2, 3).NextUInt64(), stream.NextUInt64());

        RandomStream[] others =
            [new(1), new(1, 0), new(1, 0, 0), new(1, 2, 3), new(1, 3, 2), new(2, 1, 3), new(1, 5), new(1, 2, 4)];
        Assert.Distinct(others.Select(other => other.NextUInt64()));
    }

    [Fact]
    public void Neighbouring_addresses_are_independent() => Chance.Fits(
        Chance.Tally(100, 100_000, i => 10 * new RandomStream(1, 2 * i).NextInt(10) + new RandomStream(1, 2 * i + 1).NextInt(10)),
        _ => 0.01);

    // Without the redraw, a third of these numbers would come up two thirds as often as the rest.
    [Fact]
    public void Whole_numbers_are_uniform_even_in_a_wide_range()
    {
        var random = new RandomStream(1);
        Chance.Fits(Chance.Tally(3, 30_000, _ => random.NextInt(3 << 29) % 3), _ => 1.0 / 3);
    }

    [Fact]
    public void Normal_variates_follow_the_normal_law()
    {
        var random = new RandomStream(1);
        Chance.Fits(Chance.Tally(200, 200_000, _ => (int)(200 * Normal.CDF(0, 1, random.NextNormal()))), _ => 1.0 / 200);
    }

    [Fact]
    public void Each_lane_of_a_block_is_the_published_xoshiro256_plus()
    {
        var source = new RandomStream(1);
        ulong[] words = [.. Enumerable.Range(0, 4 * BlockRandom.Lanes).Select(_ => source.NextUInt64())];
        var uniforms = new double[100 * BlockRandom.Lanes];
        Chance.Blocks().FillUniform(uniforms);

        for (var lane = 0; lane < BlockRandom.Lanes; lane++)
        {
            ulong[] s = [.. words.Where((_, i) => i % BlockRandom.Lanes == lane)];
            for (var i = lane; i < uniforms.Length; i += BlockRandom.Lanes)
            {
                Assert.Equal((((s[0] + s[3]) >> 12) + 0.5) / (1L << 52), uniforms[i]);
                s = [s[0] ^ s[3] ^ s[1], s[1] ^ s[2] ^ s[0], s[2] ^ s[0] ^ s[1] << 17, ulong.RotateLeft(s[3] ^ s[1], 45)];
            }
        }
    }

    [Fact]
    public void Exponential_variates_are_logarithms_to_13_digits_in_both_tails()
    {
        double[] uniforms = new double[2_000_008], exponentials = new double[uniforms.Length];
        Chance.Blocks().FillUniform(uniforms);
        Chance.Blocks().FillExponential(exponentials);

        Assert.InRange(uniforms.Zip(exponentials, (u, e) => Math.Abs(e / -Math.Log(u) - 1)).Max(), 0, 1e-13);
        Chance.Fits(Chance.Tally(40, exponentials.Length, i => (int)exponentials[i]), k => Math.Exp(-k) - Math.Exp(-k - 1));
        Chance.Share(1e-5, exponentials.Count(e => e < 1e-5), exponentials.Length);
    }

    [Fact]
    public void An_alias_table_draws_in_proportion_to_the_weights()
    {
        double[] weights = [5, 0, 0.01, 70, 1, 1, 22.99];
        var (table, random) = (new AliasTable(weights.Length), new RandomStream(1));
        weights.CopyTo(table.Weights);
        table.Build();

        Chance.Fits(Chance.Tally(weights.Length, 500_000, _ => table.Draw(random.NextUInt64())), i => weights[i] / 100);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(100_003)]
    public void An_alias_table_draws_the_same_in_bulk_as_singly(int count)
    {
        var (table, random) = (new AliasTable(count), new RandomStream(1));
        foreach (ref var weight in table.Weights)
            weight = Math.Exp(random.NextNormal());
        table.Build();
        ulong[] bits = [0, ulong.MaxValue, .. Enumerable.Range(2, 99_998).Select(_ => random.NextUInt64())];
        var (singly, inBulk) = (Array.ConvertAll(bits, table.Draw), new int[bits.Length]);

        table.Draw(bits, inBulk);

        Assert.Equal(singly, inBulk);
    }
}
