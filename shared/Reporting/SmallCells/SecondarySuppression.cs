using HivPipeline.Contracts.Results;

namespace HivPipeline.Reporting.SmallCells;

/// <summary>
/// Withholds enough further cells that no small one can be found by subtraction, by the hypercube method. A cell is safe once it
/// is a corner of a box of withheld cells, two wide in every dimension: positives could then be moved between the corners and
/// leave every figure that is shown as it is. Only counts of respondents steer the choice, so it tells nothing of results.
/// </summary>
internal sealed class SecondarySuppression
{
    private const int MostPartners = 16, MostLevels = 8;

    private readonly CountTable table;
    private readonly bool[] withheld;
    private readonly ILookup<int, int[]> atomsIn;
    private readonly Dictionary<int, int[][]> movesFrom = [];
    private readonly Dictionary<(int Place, int Groups), int[][]> fullest = [];

    private SecondarySuppression(CountTable table)
    {
        this.table = table;
        withheld = [.. table.Counts.Select((_, cell) => table.DomainOf(cell) is null)];
        atomsIn = table.Atoms.OrderBy(atom => table.Counts[atom[^1] * table.Width])
            .SelectMany(atom => atom, (atom, place) => (atom, place)).ToLookup(each => each.place, each => each.atom);
    }

    /// <summary>The domains of 1 to <paramref name="fewest"/> − 1 respondents, and those that must go with them.</summary>
    /// <param name="already">Whether a domain is withheld for another reason.</param>
    public static IEnumerable<Domain> Of(CountTable table, int fewest, Func<Domain, bool> already)
    {
        var choice = new SecondarySuppression(table);
        int[] cells = [.. Enumerable.Range(0, table.Counts.Length).Where(cell => table.DomainOf(cell) is not null)];
        var small = Array.FindAll(cells, cell => table.Counts[cell] > 0 && table.Counts[cell] < fewest);
        foreach (var cell in small.Concat(cells.Where(cell => already(table.DomainOf(cell)!))))
            choice.withheld[cell] = true;

        // Without a total there is nothing to subtract from.
        if (table.DomainOf(0) is not null && small.Length > 0)
        {
            // Margins first, since a box for one of them often serves the cells within it.
            foreach (var cell in small.OrderByDescending(cell => table.Counts[cell]))
                choice.Protect(cell);
            while (choice.WidenRemainders(fewest))
            {
            }
        }

        return cells.Where(cell => choice.withheld[cell]).Select(cell => table.DomainOf(cell)!);
    }

    /// <summary>A margin less its shown cells is an estimate for the rest, which must not rest on too few either.</summary>
    private bool WidenRemainders(int fewest)
    {
        var widened = false;
        foreach (var (_, parts) in table.Lines.Where(line => !withheld[line.Margin]))
        {
            var (rest, holdsCell, smallest) = (0L, false, -1);
            foreach (var part in parts.Where(part => table.Counts[part] > 0))
            {
                rest += withheld[part] ? table.Counts[part] : 0;
                holdsCell |= withheld[part] && table.DomainOf(part) is not null;
                if (!withheld[part] && (smallest < 0 || table.Counts[part] < table.Counts[smallest])) smallest = part;
            }

            if (!holdsCell || rest >= fewest || smallest < 0) continue;
            withheld[smallest] = widened = true;
            Protect(smallest);
        }

        return widened;
    }

    /// <summary>Withholds the box that costs the fewest people. The one that reaches to every margin always exists.</summary>
    private void Protect(int cell)
    {
        var (place, groups) = Math.DivRem(cell, table.Width);
        if (MarginBox(place, groups) is not var (places, steps)) return;
        var cost = Cost(places, groups, steps, long.MaxValue);
        var choices = steps.Select((own, column) => StepsFrom(groups, column)
            .OrderBy(step => table.Counts[cell + step] is > 0 and var people ? people : long.MaxValue)
            .Take(MostLevels).Union([own]).ToArray());
        var sides = choices.Aggregate(
            (IEnumerable<int[]>)[[]], (heads, column) => heads.SelectMany(_ => column, int[] (head, step) => [.. head, step]));
        void Search(int[][] moves)
        {
            foreach (var side in sides.TakeWhile(_ => cost > 0).Where(side => Cost([place], groups, side, cost) < cost))
            {
                foreach (var move in moves.TakeWhile(_ => cost > 0))
                {
                    if (Cost(move, groups, side, cost) is var tried && tried < cost) (places, steps, cost) = (move, side, tried);
                }
            }
        }

        Search(movesFrom.GetValueOrDefault(place) ?? (movesFrom[place] = MovesFrom(place, holder => atomsIn[holder])));
        // In a sparse table the small atoms have nobody in these groups, and national figures would go for want of a partner.
        if (cost > 0 && places.Contains(0)) Search(MovesFrom(place, holder => FullestFirst(holder, groups)));

        foreach (var corner in places.SelectMany(_ => Enumerable.Range(0, 1 << steps.Length), (p, c) => At(p, groups, steps, c)))
            withheld[corner] = true;
    }

    /// <summary>One respondent of the cell, and every margin that holds them.</summary>
    /// <returns>The box's places and, by column, the step from the cell's groups to the other side.</returns>
    private (int[] Places, int[] Steps)? MarginBox(int place, int groups)
    {
        foreach (var atom in atomsIn[place].Where(atom => atom.All(holder => table.Counts[holder * table.Width + groups] > 0)))
        {
            var (steps, finest) = (new int[table.Sizes.Length], groups);
            for (var column = 0; column < steps.Length; column++)
            {
                var digit = groups / table.Strides[column] % table.Sizes[column];
                steps[column] = digit > 0 ? -digit * table.Strides[column] : StepsFrom(groups, column)
                    .FirstOrDefault(step => atom.All(holder => table.Counts[holder * table.Width + finest + step] > 0));
                finest += Math.Max(steps[column], 0);
            }

            if (!steps.Contains(0)) return (atom, steps);
        }

        return null;
    }

    private IEnumerable<int> StepsFrom(int groups, int column)
    {
        var (stride, own) = (table.Strides[column], groups / table.Strides[column] % table.Sizes[column]);
        return Enumerable.Range(0, table.Sizes[column]).Where(digit => digit != own).Select(digit => (digit - own) * stride);
    }

    private int[][] FullestFirst(int holder, int groups) => fullest.GetValueOrDefault((holder, groups))
        ?? (fullest[(holder, groups)] =
            [.. atomsIn[holder].OrderByDescending(atom => table.Counts[atom[^1] * table.Width + groups])]);

    /// <summary>The places that change when people move between an atom of this one and an atom outside it.</summary>
    /// <param name="atomsOf">A place's atoms, of which the first few are tried.</param>
    private int[][] MovesFrom(int place, Func<int, IEnumerable<int[]>> atomsOf)
    {
        IEnumerable<int[]> Partners(int[] own) => own.Where(holder => holder != place).Reverse()
            .SelectMany(holder => atomsOf(holder).Where(other => !other.Contains(place) && table.AreAlike(own, other))
                .Take(MostPartners));
        return
        [
            .. atomsOf(place).Take(MostPartners / 4).SelectMany(own =>
                Partners(own).Select(other => own.Except(other).Concat(other.Except(own)).ToArray()).Append(own)),
        ];
    }

    /// <summary>The people in the corners that are still shown. An empty cell is no corner, as its count is known.</summary>
    private long Cost(int[] places, int groups, int[] steps, long toBeat)
    {
        var cost = 0L;
        foreach (var place in places)
        {
            for (var corner = 0; corner < 1 << steps.Length; corner++)
            {
                var cell = At(place, groups, steps, corner);
                cost += withheld[cell] ? 0 : table.Counts[cell];
                if (table.Counts[cell] == 0 || cost >= toBeat) return long.MaxValue;
            }
        }

        return cost;
    }

    private int At(int place, int groups, int[] steps, int corner)
    {
        var cell = place * table.Width + groups;
        for (var column = 0; column < steps.Length; column++)
            cell += (corner >> column & 1) * steps[column];
        return cell;
    }
}
