using System.Text;

namespace DynFunc.Formats.Tests;

public class XmlTests
{
    [TestCase("<a id='1'>x</a>", "{'a':{'@id':'1','#text':'x'}}")]
    [TestCase("<a>\n <b>1</b><c/><b>007</b><d></d></a>", "{'a':{'b':['1','007'],'c':null,'d':''}}")]
    [TestCase("<!-- c --><a>x<!-- c -->y &amp; &#233;</a>", "{'a':'xy & é'}")]
    [TestCase("<a><![CDATA[<x>]]></a>", "{'a':{'#cdata-section':'<x>'}}")]
    [TestCase(
        "<p:a xmlns:p='u'><p:b>2024-03-05T10:00:00.0Z</p:b></p:a>",
        "{'p:a':{'@xmlns:p':'u','p:b':'2024-03-05T10:00:00.0Z'}}"
    )]
    [TestCase("<?xml version='1.0'?><!DOCTYPE a SYSTEM 'absent.dtd'><a/>", "{'?xml':{'@version':'1.0'},'a':null}")]
    public void Text_gives_its_value(string text, string expected) => Xml.Read(text).ShouldBeJson(expected);

    [Test]
    public void The_value_is_plain_data_without_the_members_of_a_document() =>
        Xml.Read("<a/>")["Root"].ShouldBeMissing();

    [TestCase(
        "<a>\n<b>hunter2</a>",
        "Line 2, column 13: Expected the end tag of the open element, found another. It was opened on line 2."
    )]
    [TestCase("<a>hunter2", "Line 1, column 11: Expected a closing tag or quote, found the end of the input.")]
    [TestCase("<a>hunter2 & x</a>", "Line 1, column 13: Expected an entity, found a bare &. Write it as &amp;.")]
    [TestCase(
        "<a>&hunter2;</a>",
        "Line 1, column 5: Expected an entity of XML itself, found another. No DTD is read. Write the character, or &#160; and the like."
    )]
    [TestCase("<a b=hunter2/>", "Line 1, column 6: Expected an attribute as name=\"value\", found something else.")]
    [TestCase("<a b='1' b='2'/>", "Line 1, column 10: Expected each attribute once, found a duplicate.")]
    [TestCase("<a/><a/>", "Line 1, column 6: Expected one root element, found a second.")]
    [TestCase("hunter2", "Line 1, column 1: Expected an element, found text outside the root element.")]
    [TestCase(
        "\n<?xml version='1.0'?><a/>",
        "Line 2, column 3: Expected an XML 1.0 declaration at the very start, found another."
    )]
    [TestCase("", "Line 1, column 1: Expected an element, found none.")]
    public void An_error_has_its_place_and_cause_and_no_value(string text, string message) =>
        Fails<DynSyntaxException>(() => Xml.Read(text), message);

    [Test]
    public void Named_elements_are_lists_even_where_they_stand_once() =>
        new XmlFormat { Lists = ["p"] }
            .Read("<a><g><p/></g><g><p>1</p><p><p>2</p></p></g></a>")
            .ShouldBeJson("{'a':{'g':[{'p':[null]},{'p':['1',{'p':['2']}]}]}}");

    [Test]
    public void No_entity_is_expanded_or_fetched()
    {
        using var folder = new TempFolder();
        foreach (string entity in (string[])["'x'", $"SYSTEM '{new Uri(folder.Write("other.txt", "x"))}'"])
            Fails<DynSyntaxException>(() => Xml.Read($"<!DOCTYPE a [<!ENTITY e {entity}>]><a>&e;</a>"))
                .Message.ShouldContain("No DTD is read.");
    }

    [TestCase("ISO-8859-1", new byte[] { 0xE9 }, "é")]
    [TestCase("windows-1250", new byte[] { 0xA3 }, "Ł")]
    [TestCase("utf-16", new byte[] { 0xC3, 0xA9 }, "é")]
    [TestCase("unheard-of", new byte[] { 0xC3, 0xA9 }, "é")]
    public void The_declared_encoding_is_followed_where_it_can_be_true(string name, byte[] bytes, string expected) =>
        Xml.Read([.. Encoding.ASCII.GetBytes($"<?xml version='1.0' encoding='{name}'?><a>"), .. bytes, .. "</a>"u8])[
                "a"
            ]
            .ToString()
            .ShouldBe(expected);

    [Test]
    public void It_is_not_written() =>
        Fails<DynTypeException>(
            () => Xml.Write(J("{}")),
            "XML is read, but not written. Choose JSON, YAML, TOML or CSV."
        );
}
