using System.Globalization;
using DotNet.Testcontainers.Containers;
using RabbitMQ.Client;
using Testcontainers.RabbitMq;

namespace HivPipeline.Platform.Tests.Support;

public sealed class RabbitMqServer : Server
{
    public string Url => UrlThrough(Host, Port);

    protected override bool IsInstalled => File.Exists("/usr/lib/rabbitmq/bin/rabbitmq-server");

    protected override string Script => "rabbitmq";

    protected override string ReadyLine => "Server startup complete";

    protected override string StopSignal => "TERM";

    public string UrlThrough(string host, int port) => $"amqp://{User}:{Password}@{host}:{port}/";

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { HostName = Host, Port = Port, UserName = User, Password = Password }.CreateConnectionAsync();

    /// <summary>Runs rabbitmqctl on this server.</summary>
    public async Task ControlAsync(params string[] arguments)
    {
        if (Container is not null)
        {
            Assert.Equal(0, (await Container.ExecAsync(["rabbitmqctl", .. arguments])).ExitCode);
            return;
        }

        using var control = new Child(
            Repository.PathOf("deploy/local/rabbitmqctl"), [Folder, .. arguments], new Dictionary<string, string>());
        Assert.True(await control.ExitAsync() == 0, control.Output + control.Log);
    }

    protected override void Crash() =>
        Child.Signal("KILL", int.Parse(File.ReadAllText(Path.Combine(Folder, "pid")), CultureInfo.InvariantCulture));

    protected override IContainer BuildContainer() => new RabbitMqBuilder("rabbitmq:4")
        .WithUsername(User).WithPassword(Password)
        .WithPortBinding(Port, RabbitMqBuilder.RabbitMqPort)
        .Build();
}
