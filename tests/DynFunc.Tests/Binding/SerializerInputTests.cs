using System.Text.Json;
using Newtonsoft.Json.Linq;
using JsonConvert = Newtonsoft.Json.JsonConvert;

namespace DynFunc.Tests;

/// <summary>A Dyn as a member of what either serializer reads.</summary>
public class SerializerInputTests
{
    [TestCase("1")]
    [TestCase("4.10")]
    [TestCase("null")]
    [TestCase("'2024-03-05T10:00:00+02:00'")]
    [TestCase("[1,{'a':2}]")]
    public void Newtonsoft_passes_over_comments_before_a_value(string json)
    {
        string value = $"/* a */ // b\n {Q(json)}";
        JsonConvert.DeserializeObject<Dyn>(value).ShouldBeJson(json);
        JsonConvert.DeserializeObject<Message>($"{{\"Body\": {value}}}").Body.ShouldBeJson(json);
        JsonConvert.DeserializeObject<Dictionary<string, Dyn>>($"{{\"a\": {value}}}")["a"].ShouldBeJson(json);
        JsonConvert.DeserializeObject<Dyn[]>($"[{value} /* c */]").ShouldHaveSingleItem().ShouldBeJson(json);
        JsonConvert.DeserializeObject<Dyn?>(value).Value.ShouldBeJson(json);
    }

    [Test]
    public void Newtonsoft_reads_a_JRaw_as_the_JSON_that_it_holds()
    {
        const string Exact = "[3e400,0.12345678901234567890123456789012345]";
        JToken.FromObject(new Message(J(Exact))).ToObject<Message>().Body.ShouldBeJson(Exact);
        new JObject { ["Body"] = new JRaw(Q("{'a':4.10}")) }
            .ToObject<Message>()
            .Body.ShouldBeJson("{'a':4.10}");
        Fails<Newtonsoft.Json.JsonSerializationException>(() => new JArray(new JRaw("{")).ToObject<Dyn>());
    }

    [TestCase(@"2024-03-05T10:00:00\u002B02:00", "2024-03-05T10:00:00+02:00")]
    [TestCase(@"\u0032024-03-05T10:00:00.50Z", "2024-03-05T10:00:00.50Z")]
    [TestCase(@"\/Date(1709632800000+0200)\/", "/Date(1709632800000+0200)/")]
    public void Newtonsoft_keeps_a_date_as_written_wherever_its_buffer_ends(string written, string text)
    {
        for (int margin = 0; margin < 2100; margin++)
        {
            string json = $"{{{new string(' ', margin)}\"Body\":\"{written}\"}}";
            JsonConvert.DeserializeObject<Message>(json).Body.ToString().ShouldBe(text);
        }
    }

    [TestCase("{'a':1,'a':2}")]
    [TestCase(@"[{'x':{'a':1,'\u0061':2}}]")]
    public void Strict_options_refuse_a_duplicate_key(string body)
    {
        string json = Q($"{{'Body':{body}}}");
        Fails<JsonException>(() => JsonSerializer.Deserialize<Message>(json, JsonSerializerOptions.Strict))
            .Path.ShouldBe("$.Body");
        JsonSerializer.Deserialize<Message>(json).Body.Get("**.a").ShouldBeJson("[2]");
    }

    [Test]
    public void Bad_input_is_the_serializer_s_own_error()
    {
        byte[][] bodies =
        [
            [.. "\"a"u8, 0xFF, .. "\""u8],
            [.. Enumerable.Repeat((byte)'1', 10_001)],
        ];
        foreach (byte[] body in bodies)
        {
            byte[] json = [.. "{\"Body\":"u8, .. body, .. "}"u8];
            var error = Fails<JsonException>(() => JsonSerializer.Deserialize<Message>(json));
            (error.Path, error.InnerException is DynException).ShouldBe(("$.Body", true));
        }
    }

    private sealed record Message(Dyn Body);
}
