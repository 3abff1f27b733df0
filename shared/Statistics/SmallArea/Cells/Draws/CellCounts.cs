using HivPipeline.Statistics.SmallArea.Sparse;

namespace HivPipeline.Statistics.SmallArea.Cells.Draws;

/// <summary>
/// Draws of prevalence × people. As the people of another fit, they carry a cascade's uncertainty down its steps.
/// </summary>
internal sealed class CellCounts(ICellDraws logits, CellPeople people) : ICellDraws
{
    private readonly DrawBuffers _people = new(people.Draws is null ? 0 : logits.Grid.Parts);

    public CellGrid Grid => logits.Grid;

    public CellPeople People => people;

    /// <summary>How many arrays the draws of an area's people take.</summary>
    public int PeopleParts => people.Draws is null ? 0 : Grid.Parts;

    public void Fill(int area, Lanes[][] parts)
    {
        var spare = _people.Rent();
        Fill(area, parts, spare);
        _people.Return(spare);
    }

    /// <summary>The same, keeping the draws of the people.</summary>
    public void Fill(int area, Lanes[][] counts, Lanes[][] ofPeople)
    {
        logits.Fill(area, counts);
        foreach (var part in counts)
            DrawMath.Expit(part);
        people.Multiply(area, counts, ofPeople);
    }
}
