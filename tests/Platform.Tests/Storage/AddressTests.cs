using HivPipeline.Hosting.Messaging;
using HivPipeline.Storage;
using HivPipeline.Storage.Databases;
using Npgsql;

namespace HivPipeline.Platform.Tests.Storage;

/// <summary>Addresses are only read here. Nothing connects to them.</summary>
public sealed class AddressTests
{
    [Fact]
    public void A_URL_is_read_as_libpq_reads_it()
    {
        var settings = PostgresAddress.Parse("postgresql://ann%40moh:p%3Aw%2F;d@db.example:6432/hiv%20data?sslmode=verify-full");

        Assert.Equal(
            ("ann@moh", "p:w/;d", "db.example", 6432, "hiv data", SslMode.VerifyFull),
            (settings.Username, settings.Password, settings.Host, settings.Port, settings.Database, settings.SslMode));
    }

    [Theory]
    [InlineData("postgres://db.example/hiv", true)]
    [InlineData("Host=db.example;Database=hiv", true)]
    [InlineData("data/round=2016/runs.db", false)]
    [InlineData(@"C:\data\runs.db", false)]
    public void A_server_is_told_from_a_file(string location, bool isServer) =>
        Assert.Equal(isServer, PostgresAddress.IsOne(location));

    [Theory]
    [InlineData("mysql://ann:hunter2@db.example/hiv")]
    [InlineData("postgres://ann:hunter2@db.example:port/hiv")]
    [InlineData("postgres://ann:hunter2@db.example/hiv?colour=blue")]
    [InlineData("Hots=db.example;Password=hunter2")]
    public void A_mistyped_database_is_refused_without_quoting_its_password(string location) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<SetupException>(() => Database.At(location)).ToString());

    [Theory]
    [InlineData("http://ann:hunter2@mq.example")]
    [InlineData("ann:hunter2@mq.example:5672")]
    public void A_mistyped_broker_is_refused_without_quoting_its_password(string broker) =>
        Assert.DoesNotContain(
            "hunter2", Assert.Throws<SetupException>(() => Transport.At(broker, [], Timing.Default)).ToString());
}
