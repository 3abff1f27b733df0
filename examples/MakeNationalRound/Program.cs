using HivPipeline.MakeNationalRound;
using HivPipeline.Statistics.Numerics;

// Invents the country of examples/national-round, and samples it:
//   dotnet run --project examples/MakeNationalRound -- examples/national-round
// A second folder gets the data of examples/three-rounds, and a third those of examples/key-population.
const long Seed = 2024;

if (args is not [var folder, .. { Length: <= 2 }])
{
    Console.Error.WriteLine("Name the folder to write to.");
    return 2;
}

var districts = Country.Populate(Geography.Draw(new RandomStream(Seed, 1)), new RandomStream(Seed, 2));
var files = new ExampleFiles(folder);
files.WriteBoundaries(districts);
files.WriteDistricts(districts);
files.WriteTruth(districts);
files.WriteHouseholds(
    Fieldwork.Sample(districts, clusters: 560, people: 24, new RandomStream(Seed, 3)), new RandomStream(Seed, 4));
files.WriteInterviews(
    Fieldwork.Sample(districts, clusters: 260, people: 20, new RandomStream(Seed, 5)), new RandomStream(Seed, 6));
if (args is [_, var rounds, ..]) new ThreeRounds(districts, new RandomStream(Seed, 7)).Write(new ExampleFiles(rounds));
if (args is [_, _, var towns]) KeyPopulationFiles.Write(new ExampleFiles(towns), districts, new RandomStream(Seed, 8));
return 0;
