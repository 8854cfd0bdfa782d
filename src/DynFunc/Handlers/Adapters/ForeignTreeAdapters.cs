namespace DynFunc;

/// <summary>
/// Other libraries' trees, whose members and items describe the nodes and not the data. Their members can be read one
/// by one; all else is refused, with the way to get at the data.
/// </summary>
internal sealed class ForeignTreeAdapters() : AdapterFamily("foreign", typeof(object))
{
    private const string ProtobufRemedy = "Pass Dyn.Parse(JsonFormatter.Default.Format(value)).";

    private static readonly (string Type, string Remedy)[] s_trees =
    [
        (
            "Microsoft.Extensions.Configuration.IConfiguration",
            "Pass its ToDyn(), from the package DynFunc.Configuration."
        ),
        ("MongoDB.Bson.BsonValue", "Pass BsonTypeMapper.MapToDotNetValue(value)."),
        ("YamlDotNet.RepresentationModel.YamlNode", "Read the text with the package DynFunc.Formats."),
        ("Google.Protobuf.WellKnownTypes.Struct", ProtobufRemedy),
        ("Google.Protobuf.WellKnownTypes.ListValue", ProtobufRemedy),
        ("Google.Protobuf.WellKnownTypes.Value", ProtobufRemedy),
    ];

    protected override TreeAdapter? Create(Type type)
    {
        if (Array.Find(s_trees, tree => Types.Is(type, tree.Type)).Remedy is not { } remedy)
            return null;
        return new OpaqueAdapter(new ObjectAdapter(new ObjectModel(type)), $"is another library's tree. {remedy}");
    }
}
