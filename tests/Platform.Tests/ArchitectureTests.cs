using System.Reflection;
using System.Xml.Linq;

namespace HivPipeline.Platform.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public sealed class ArchitectureTests
{
    private static readonly string[] Layers = ["cli", "services", "shared"];

    private static readonly Project[] Projects =
    [
        .. Layers.SelectMany(layer => Directory.GetFiles(Repository.PathOf(layer), "*.csproj", SearchOption.AllDirectories))
            .Select(path => new Project(path)),
    ];

    [Fact]
    public void There_are_four_services() => Assert.Equal(
        ["Ingest", "RdsWorker", "RrEstimator", "SaeModeler"],
        Projects.Where(project => project.Layer == "services").Select(project => project.Name).Order());

    [Fact]
    public void References_lead_from_the_command_to_the_services_to_shared_and_never_between_services() => Assert.All(
        Projects,
        project => Assert.All(project.References, other =>
            Assert.True(
                other.Layer == "shared" || (project.Layer, other.Layer) is ("cli", "services"), $"It references {other.Name}.")));

    [Theory]
    [InlineData("Statistics")]
    [InlineData("Contracts")]
    public void The_methods_and_the_contracts_reference_nothing_of_ours(string name) =>
        Assert.Empty(Projects.Single(project => project.Name == name).References);

    [Theory]
    [InlineData("Statistics")]
    [InlineData("Contracts")]
    public void The_methods_and_the_contracts_know_no_bus_database_network_or_console(string name)
    {
        string[] foreign =
            ["MassTransit", "RabbitMQ", "Dapper", "Npgsql", "Microsoft.", "System.Data", "System.Net", "System.Console"];

        Assert.DoesNotContain(
            Assembly.Load($"HivPipeline.{name}").GetReferencedAssemblies(),
            used => foreign.Any(prefix => used.Name.StartsWith(prefix, StringComparison.Ordinal)));
    }

    // A call that Dapper.AOT leaves to Dapper would not match columns in snake case, and would leave their properties empty.
    [Fact]
    public void Every_query_is_written_at_build_time() => Assert.Equal(
        ["Dapper.AOT"],
        Projects.Where(project => project.Layer != "cli").Select(project => $"HivPipeline.{project.Name}").Append("hivpipe")
            .SelectMany(name => Assembly.Load(name).GetReferencedAssemblies())
            .Select(used => used.Name).Where(name => name.StartsWith("Dapper", StringComparison.Ordinal)));

    [Fact]
    public void Messages_carry_ids_alone()
    {
        var sample = typeof(Contracts.Messages.PrevalenceEstimated);
        var fields = sample.Assembly.GetTypes()
            .Where(type => type.Namespace == sample.Namespace)
            .SelectMany(type => type.GetProperties());

        Assert.Equal(["AnalysisId", "RunId", "Shard"], fields.Select(field => field.Name).Distinct().Order());
    }

    // Its usage reporting is a service that AddMassTransit registers, and that a bus from the factory does not have.
    [Fact]
    public void MassTransit_is_never_registered_in_a_container() => Assert.DoesNotContain(
        Layers.SelectMany(layer => Directory.GetFiles(Repository.PathOf(layer), "*.cs", SearchOption.AllDirectories)),
        file => File.ReadAllText(file).Contains("AddMassTransit", StringComparison.Ordinal));

    private sealed record Project(string File)
    {
        public string Name => Path.GetFileNameWithoutExtension(File);

        public string Layer => Path.GetRelativePath(Repository.Root, File).Split(Path.DirectorySeparatorChar)[0];

        public Project[] References =>
        [
            .. XDocument.Load(File).Descendants("ProjectReference").Select(reference =>
                new Project(
                    Path.GetFullPath(reference.Attribute("Include").Value.Replace('\\', '/'), Path.GetDirectoryName(File)))),
        ];
    }
}
