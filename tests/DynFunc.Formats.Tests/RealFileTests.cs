using System.Text.RegularExpressions;
using System.Xml.Linq;
using Newtonsoft.Json;

namespace DynFunc.Formats.Tests;

public class RealFileTests
{
    private const string New = "Ωneω";

    [TestCase("azure-pipelines.yml", "steps[0].task", "'UseDotNet@2'")]
    [TestCase("cloudformation-ec2.yaml", "AWSTemplateFormatVersion", "'2010-09-09'")]
    [TestCase("compose-django.yaml", "services.web.stop_grace_period", "'3s'")]
    [TestCase("helm-values.yaml", "containerPort", "10250")]
    [TestCase("k8s-rbac.yaml", "[1].kind", "'ServiceAccount'")]
    [TestCase("workflow-flask.yaml", "on.push.branches", "['main','stable']")]
    [TestCase("ripgrep-Cargo.toml", "bin[0].name", "'rg'")]
    [TestCase("ripgrep-cargo-config.toml", "target.x86_64-pc-windows-msvc.rustflags[0]", "'-C'")]
    [TestCase("eshop-Web.config", "configuration.appSettings.add[0].@key", "'webpages:Version'")]
    [TestCase("eshop-catalog.csv", "[1].Price", "8.50")]
    public void A_file_loads_by_its_extension(string name, string path, string expected) =>
        DynFile.Load(Real(name)).Get(path).ShouldBeJson(expected);

    [Test]
    public void A_Helm_template_is_named_as_one() =>
        Fails<DynSyntaxException>(() => DynFile.Load(Real("helm-template-not-yaml.yaml.txt"), new() { Format = Yaml }))
            .Message.ShouldMatch(@"line 4, column \d+: .* This looks like a template, as for Helm or Jinja");

    [Test]
    public void XML_is_mapped_as_Newtonsoft_maps_it()
    {
        var document = XDocument.Load(Real("eshop-Web.config"));
        document.DescendantNodes().OfType<XComment>().Remove();
        DynFile.Load(Real("eshop-Web.config")).ShouldMatchJson(JsonConvert.SerializeXNode(document));
    }

    [Test]
    public void Grouped_numbers_stay_text_with_a_notice_until_the_mark_is_named()
    {
        List<string> notices = [];
        Dyn Total(char? mark) =>
            DynFile
                .Load(
                    Real("datagov-fy09.csv"),
                    new()
                    {
                        Format = new CsvFormat { GroupMark = mark, OnNotice = notices.Add },
                    }
                )
                .Get("[0]")
                .Pick("Code", "TOTAL");
        Total(null).ShouldBeJson("{'Code':'01','TOTAL':'12,426'}");
        Total(',').ShouldBeJson("{'Code':'01','TOTAL':12426}");
        notices.ShouldHaveSingleItem().ShouldContain("\"TOTAL\" stay text");
    }

    [TestCase("azure-pipelines.yml")]
    [TestCase("cloudformation-ec2.yaml")]
    [TestCase("helm-values.yaml")]
    [TestCase("k8s-rbac.yaml")]
    [TestCase("workflow-flask.yaml")]
    [TestCase("ripgrep-Cargo.toml")]
    [TestCase("ripgrep-cargo-config.toml")]
    public void Setting_each_scalar_changes_only_its_text(string name)
    {
        var text = DynFile.LoadText(Real(name));
        Scalars(text).ShouldNotBeEmpty();
        foreach (var (path, old) in Scalars(text))
        {
            text.Set(path, New).Value.ToJson().ShouldBe(text.Value.Set(path, New).ToJson());
            ChangesOnlyItsText(text, path, old);
        }
    }

    [Test]
    public void In_a_file_with_anchors_each_written_scalar_changes_only_its_text_once_aliases_may_follow()
    {
        string file = Real("compose-django.yaml");
        var (strict, text) = (
            DynFile.LoadText(file),
            DynFile.LoadText(file, new() { Format = new YamlFormat { AliasesFollowEdits = true } })
        );
        var written = Scalars(Yaml.Text(Regex.Replace(text.ToString(), @"(?m)^ *<<: \*.*\n", "")));
        written.Count.ShouldBeGreaterThan(40);
        foreach (var (path, old) in written)
        {
            ChangesOnlyItsText(text, path, old);
            if (path.ToString().StartsWith("x-", StringComparison.Ordinal))
                Outcome(() => strict.Set(path, New).Value).ShouldMatch($"AliasesFollowEdits|{New}");
        }

        text.Set("x-app.tty", false).Value.Get("services.web.tty").ShouldBeJson("false");
        Fails<DynPathException>(() => strict.Set("x-app.tty", false))
            .Message.ShouldContain("also change services.web.tty");
    }

    private static string Real(string name) => Repository.Suite($"real/{name}");

    private static List<(DynPath, Dyn)> Scalars(DynText text) =>
        [
            .. Below(text.Value)
                .Where(found => found.Value.Kind is not (DynKind.List or DynKind.Map))
                .Select(found => (DynPath.Of(found.Steps), found.Value)),
        ];

    /// <summary>
    /// What is gone must have the words of the old value, and nothing but quotes or a block's header beside.
    /// </summary>
    private static void ChangesOnlyItsText(DynText text, DynPath path, Dyn old)
    {
        static string Words(string part) => string.Concat(part.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        string before = text.ToString();
        string[] kept = Regex.Split(text.Set(path, New).ToString(), $" ?[\"']?{New}[\"']?");
        (
            kept.Length,
            before.StartsWith(kept[0], StringComparison.Ordinal),
            before.EndsWith(kept[1], StringComparison.Ordinal)
        ).ShouldBe((2, true, true), path.ToString());
        string gone = Regex.Replace(before[kept[0].Length..^kept[1].Length], @"\A ?[|>][1-9]|\\n", "");
        Words(gone)
            .ShouldBe(
                gone.Length == 0 ? "" : Words(old.IsNull ? "null" : old.ToString().Replace(@"\n", "")),
                path.ToString()
            );
    }
}
