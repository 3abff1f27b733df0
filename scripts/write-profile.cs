// usage: write-profile.cs LISTINGS ASSEMBLIES PROFILE
// Turns the JIT's listings of what it compiled (DOTNET_JitDisasmSummary) into a .mibc profile, whose methods crossgen2 then
// precompiles and puts in order of weight. dotnet-pgo does this from a trace, but is not on NuGet. A .mibc is an assembly: its
// global method AssemblyDictionary names groups, and each group is a method that loads the tokens of the methods that ran.
#:package Mono.Cecil
#:property PublishAot=false
using System.IO.Compression;
using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

var (listings, folder, profile) = (Directory.GetFiles(args[0]).Order(StringComparer.Ordinal).ToList(), args[1], args[2]);
var types = Directory.GetFiles(folder, "*.dll")
    .SelectMany(file => ModuleDefinition.ReadModule(file).GetTypes()).ToLookup(type => type.FullName.Replace('/', '+'));
Dictionary<string, string> keywords = new()
{
    ["bool"] = "Boolean", ["char"] = "Char", ["sbyte"] = "SByte", ["byte"] = "Byte", ["short"] = "Int16", ["ushort"] = "UInt16",
    ["int"] = "Int32", ["uint"] = "UInt32", ["long"] = "Int64", ["ulong"] = "UInt64", ["nint"] = "IntPtr", ["nuint"] = "UIntPtr",
    ["float"] = "Single", ["double"] = "Double",
};

// A method's weight has a bit for each listing that names it, so those that are used together end up side by side.
var methods = listings
    .SelectMany((listing, place) => Listed(listing).Select(method => (Method: method, Bit: 1 << (listings.Count - 1 - place))))
    .GroupBy(each => each.Method, each => each.Bit).OrderBy(bits => bits.Key.ToString(), StringComparer.Ordinal)
    .SelectMany(
        bits => Overloads(bits.Key.Type, bits.Key.Name, bits.Key.Arguments),
        (bits, method) => (Method: method, Weight: bits.Sum()))
    .ToList();

var module = ModuleDefinition.CreateModule("profile", ModuleKind.Dll);
var group = Define("Methods", il => methods.ForEach(each => Mention(il, each.Method, weight: each.Weight)));
Define("AssemblyDictionary", il =>
{
    il.Emit(OpCodes.Ldstr, "System.Private.CoreLib;");
    Mention(il, group);
});

using var image = new MemoryStream();
module.Write(image);
using var archive = new ZipArchive(File.Create(profile), ZipArchiveMode.Create);
using var entry = archive.CreateEntry($"{Path.GetFileName(profile)}.dll", CompressionLevel.SmallestSize).Open();
image.WriteTo(entry);
Console.WriteLine($"{profile} names {methods.Count} methods.");

// The other tiers hold hot code, which is listed already, and code that is made at run time or asks to be compiled then.
static IEnumerable<(string Type, string Name, string Arguments)> Listed(string listing) => File.ReadLines(listing)
    .Select(line => Regex.Match(line, @"JIT compiled ([^(:]+):([^(\[]+)(\[[^(]*\])?\(.*\) \[Tier-?0"))
    .Where(match => match.Success)
    .Select(match => (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value))
    .Distinct();

MethodDefinition Define(string name, Action<ILProcessor> write)
{
    var nothing = module.ImportReference(types["System.Void"].Single());
    var method = new MethodDefinition(name, MethodAttributes.Public | MethodAttributes.Static, nothing);
    module.GetType("<Module>").Methods.Add(method);
    write(method.Body.GetILProcessor());
    return method;
}

void Mention(ILProcessor il, MethodReference method, int weight = 0)
{
    il.Emit(OpCodes.Ldtoken, module.ImportReference(method));
    if (weight > 0)
    {
        il.Emit(OpCodes.Ldstr, "ExclusiveWeight");
        il.Emit(OpCodes.Ldc_I4, weight);
    }

    il.Emit(OpCodes.Pop);
}

IEnumerable<MethodReference> Overloads(string type, string name, string arguments) =>
    from owner in Named(type)
    from given in EachOf(arguments)
    from method in ((TypeDefinition)owner.GetElementType()).Methods
    where method.Name == name && method.GenericParameters.Count == given.Length
    select Instantiate(method, owner, given);

static MethodReference Instantiate(MethodDefinition method, TypeReference owner, TypeReference[] arguments)
{
    var member = new MethodReference(method.Name, method.ReturnType, owner) { HasThis = method.HasThis };
    foreach (var parameter in method.Parameters)
        member.Parameters.Add(new ParameterDefinition(parameter.ParameterType));
    var generic = new GenericInstanceMethod(member);
    foreach (var argument in arguments)
    {
        member.GenericParameters.Add(new GenericParameter(member));
        generic.GenericArguments.Add(argument);
    }

    return arguments.Length == 0 ? member : generic;
}

// The listing names no assemblies, so a name may fit several types.
IEnumerable<TypeReference> Named(string name)
{
    if (name.EndsWith("[]", StringComparison.Ordinal))
        return Named(name[..^2]).Select(type => type.MakeArrayType());
    var (definition, arguments) = name.IndexOf('[') is > 0 and var open ? (name[..open], name[open..]) : (name, "");
    return from type in types[keywords.TryGetValue(definition, out var full) ? $"System.{full}" : definition]
           from given in EachOf(arguments)
           where given.Length == type.GenericParameters.Count
           select given.Length == 0 ? (TypeReference)type : type.MakeGenericInstanceType(given);
}

// Every reading of a list such as [int,List`1[char]].
IEnumerable<TypeReference[]> EachOf(string list)
{
    IEnumerable<TypeReference[]> readings = [[]];
    for (int at = 0, start = 1, depth = 0; at < list.Length; at++)
    {
        depth += list[at] switch { '[' => 1, ']' => -1, _ => 0 };
        if (depth > 0 && (depth, list[at]) != (1, ','))
            continue;
        var choices = Named(list[start..at]).ToList();
        readings = readings.SelectMany(_ => choices, TypeReference[] (before, next) => [.. before, next]);
        start = at + 1;
    }

    return readings;
}
