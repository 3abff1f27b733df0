using System.Text.Json.Serialization;
using HivPipeline.Contracts.Inputs;
using HivPipeline.Contracts.Studies;
using HivPipeline.Storage.Results;

namespace HivPipeline.Storage.Inputs;

/// <summary>What <see cref="StoredJson"/> may hold. Its code is written at build time, and not by each process.</summary>
/// <remarks>
/// That code sets an <c>init</c> property to null or zero where the JSON lacks it, as an earlier release's may. So such a
/// property has its default in its getter, and never in an initialiser. <c>StoredJsonTests</c> holds this.
/// </remarks>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AnalysisInput))]
[JsonSerializable(typeof(AreaMap))]
[JsonSerializable(typeof(Provenance))]
[JsonSerializable(typeof(ResultOutline))]
[JsonSerializable(typeof(Problem[]))]
[JsonSerializable(typeof(IReadOnlyList<Problem>))]
internal sealed partial class StoredTypes : JsonSerializerContext;
