using CsCheck;
using HivPipeline.Statistics.Size;

namespace HivPipeline.Statistics.Tests.Size;

/// <summary>The usual cases are checked against R's Rcapture and bayesmeta by the known answers of Cli.Tests.</summary>
public class SizeTests
{
    private const double Z = 1.959963984540054;

    private static readonly Gen<double[]> SparseTables =
        Gen.OneOf(Gen.Const(0), Gen.Int[0, 3], Gen.Int[0, 300], Gen.Int[0, 100_000]).Array[7]
            .Select(counts => (double[])[0, .. counts.Select(count => (double)count)]);

    [Fact]
    public void Any_table_gives_finite_figures_in_order_or_says_why_not() => SparseTables.Check(table =>
    {
        double[] two = [0, table[1], table[2], table[3]];
        var fits = CaptureModel.All.Select(model => (table, CaptureRecapture.LogLinear(table, model, 0.95)))
            .Append((two, CaptureRecapture.Chapman(two, 0.95)));
        Assert.All(fits, each =>
        {
            var (counts, ((estimate, lower, upper), se, fault, deviance, aic)) = each;
            double?[] figures = [estimate, lower, upper, se, deviance, aic];
            Assert.All(figures.OfType<double>(), figure => Assert.InRange(figure, 0, 1e21));
            Assert.InRange(lower, counts.Sum(), estimate ?? double.MaxValue);
            Assert.False(upper < estimate);
            Assert.Equal(fault == CaptureFault.None, se is not null);
        });
    });

    // The likelihood equations: a fit has the observed margins of its terms, and expects just the unseen that it was given.
    [Fact]
    public void Each_models_estimate_is_the_fixed_point_of_its_fit() => Gen.Int[1, 500].Array[7].Check(counts =>
        Assert.All(CaptureModel.All, model =>
        {
            double[] table = [0, .. counts.Select(count => (double)count)];
            table[0] = model.Unseen(table).Unseen;
            var expected = model.Fit(table);
            double Margin(double[] of, int lists) => of.Where((_, cell) => (cell & lists) == lists).Sum();

            Assert.Equal(1, expected[0] / table[0], 1e-6);
            Assert.All([1, 2, 4], list => Assert.Equal(1, Margin(expected, list) / Margin(table, list), 1e-9));
            if (model.Terms.HasFlag(CaptureModel.Between(2, 0))) Assert.Equal(1, Margin(expected, 5) / Margin(table, 5), 1e-9);
        }));

    // R: dhyper(0, 100, N - 100, 100) passes 0.025 between an N of 2810 and 2811.
    [Fact]
    public void An_empty_overlap_gives_a_lower_limit_and_no_upper_one()
    {
        var fit = CaptureRecapture.Chapman([0, 100, 100, 0], 0.95);

        Assert.Equal((101 * 101 - 1, null, CaptureFault.EmptyOverlap), (fit.Size.Estimate, fit.Size.Upper, fit.Fault));
        Assert.InRange(fit.Size.Lower, 2810, 2811);
    }

    [Fact]
    public void One_list_inside_the_other_still_leaves_room_for_more_people()
    {
        var fit = CaptureRecapture.Chapman([0, 490, 0, 10], 0.95);

        // R: dhyper(10, 500, N - 500, 10) passes 0.025 between an N of 721 and 722.
        Assert.Equal((500, 500), (fit.Size.Estimate, fit.Size.Lower));
        Assert.InRange(fit.Size.Upper.Value, 721, 722);
    }

    [Fact]
    public void A_share_of_0_gives_a_lower_limit_alone() =>
        Assert.Equal(Bounded.AtLeast(5000), Bounded.Whole(100, new Bounded(0, 0, 0.02)));

    [Fact]
    public void A_products_limits_add_the_factors_distances_in_squares()
    {
        static Bounded Around(double value, double log) => new(value, value * Math.Exp(-log), value * Math.Exp(log));
        var product = Around(1000, 0.3).Times(Around(0.2, 0.4));

        Assert.Equal(200 * Math.Exp(-0.5), product.Lower, 1e-9);
        Assert.Equal(200 * Math.Exp(0.5), product.Upper.Value, 1e-9);
        Assert.Equal(new Bounded(0, 0, 40), new Bounded(1000, 500, 2000).Times(new Bounded(0, 0, 0.02)));
        Assert.Equal(Bounded.AtLeast(50), Bounded.AtLeast(500).Times(new Bounded(0.2, 0.1, 0.3)));
    }

    [Fact]
    public void Without_disagreement_the_consensus_weighs_by_inverse_variance()
    {
        static Bounded Log(double y, double sigma) => new(Math.Exp(y), Math.Exp(y - Z * sigma), Math.Exp(y + Z * sigma));
        var consensus = Consensus.Of([Log(8, 0.1), Log(9, 0.2)], 0, 0.95);

        Assert.Equal(8.2, Math.Log(consensus.Estimate.Value), 1e-9);
        Assert.Equal(8.2 + Z / Math.Sqrt(125), Math.Log(consensus.Upper.Value), 1e-9);
    }

    // One exact estimate leaves the product of a normal and a half-normal, whose 97.5% point is 2.1819 by quadrature.
    [Fact]
    public void One_estimate_is_widened_by_the_prior_alone() =>
        Assert.Equal(0.3 * 2.1819, Math.Log(Consensus.Of([new(1000, 999.99, 1000.01)], 0.3, 0.95).Upper.Value / 1000), 1e-4);

    [Fact]
    public void Estimates_far_apart_give_a_wide_consensus_between_them()
    {
        var consensus = Consensus.Of([new(100, 99, 101), new(1e6, 0.99e6, 1.01e6)], 0.3, 0.95);

        Assert.Equal(1e4, consensus.Estimate.Value, 1);
        Assert.InRange(consensus.Upper.Value / consensus.Lower, 10, 1e4);
    }
}
