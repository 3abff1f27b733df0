global using static HivPipeline.Contracts.Languages.Translating;
