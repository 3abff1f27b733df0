using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Notices;
using HivPipeline.Storage.Inputs;

namespace HivPipeline.Platform.Tests.Storage;

public sealed class StoredJsonTests
{
    // These cannot be made from nothing. ReleaseTests reads those of 0.1.0.
    private static readonly Type[] NeedArguments = [typeof(AnalysisInput), typeof(Phrase), typeof(Warning)];

    [Fact]
    public void A_property_that_the_JSON_lacks_has_the_default_that_it_declares()
    {
        var records = typeof(StoredTypes).GetProperties().Where(each => each.PropertyType.IsAssignableTo(typeof(JsonTypeInfo)))
            .Select(each => (JsonTypeInfo)each.GetValue(StoredTypes.Default))
            .Where(stored => stored.Kind == JsonTypeInfoKind.Object && !NeedArguments.Contains(stored.Type))
            .ToList();

        Assert.Contains(records, stored => stored.Type == typeof(RdsInput));
        Assert.All(records, stored =>
        {
            // The serialiser that works by reflection leaves alone what it does not find.
            var (expected, actual) = (JsonSerializer.Deserialize("{}", stored.Type), JsonSerializer.Deserialize("{}", stored));
            foreach (var property in stored.Type.GetProperties().Where(property => property.CanWrite))
                Assert.Equal(property.GetValue(expected), property.GetValue(actual));
        });
    }
}
