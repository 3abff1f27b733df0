using System.Globalization;

namespace HivPipeline.Statistics.Tests;

/// <summary>
/// Readme.targets compiles the examples. Their figures are from R's survey and sae, and from the formulas by hand.
/// </summary>
public class ReadmeTests
{
    [Fact]
    public void Every_example_of_the_library_prints_what_its_README_shows()
    {
        var readme = File.ReadAllText(Repository.PathOf("shared/Statistics/README.md"));
        var examples = typeof(ReadmeTests).Assembly.GetTypes().Where(type => type.Name == "Example").ToList();
        Assert.Equal(readme.Split("```csharp").Length - 1, examples.Count);

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.All(examples, example =>
        {
            using var printed = new StringWriter { NewLine = "\n" };
            example.GetMethod("Run").Invoke(null, [printed]);
            Assert.Equal(example.GetMethod("Output").Invoke(null, []), printed.ToString());
        });
    }
}
