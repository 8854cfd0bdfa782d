using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DynFunc.Manual.Tests;

/// <summary>Runs the examples of the README and the manual; docs/architecture.md has the notation.</summary>
public class PageTests
{
    private const string Prelude = """
        #r "nuget: DynFunc.Configuration, 0.2.0"
        #r "nuget: DynFunc.Formats, 0.2.0"
        string Shown(object value) => value as string ?? (Dyn.From(value) is { Exists: true } shown ? shown.ToJson() : "Missing");
        string Thrown(Func<object> call) { try { return $"no error but {Shown(call())}"; } catch (DynException e) { return e.Message; } }

        """;

    private const char Separator = '\u001e';

    [TestCaseSource(nameof(PagesWith), ["csharp"])]
    public async Task CSharp_examples_give_the_results_shown(string page)
    {
        const string Using = @"(?m)^using ([\w.]+);$";
        string whole = string.Join("\n", Blocks(page, "csharp")),
            text = Regex.Replace(whole, Using, "");
        var root = await CSharpSyntaxTree
            .ParseText(text, CSharpParseOptions.Default.WithKind(SourceCodeKind.Script))
            .GetRootAsync();
        var (expected, code) = (new List<string>(), Prelude);
        foreach (var member in ((CompilationUnitSyntax)root).Members)
        {
            var note = Regex.Match(text[member.Span.End..], @"\A\s*// (=>|throws:) (.*(?:\n *//  .*)*)");
            string value = member is FieldDeclarationSyntax field
                ? field.Declaration.Variables[0].Identifier.Text
                : member.ToString().TrimEnd(';').Replace("Console.WriteLine", "");
            code += note.Success && member is not FieldDeclarationSyntax ? "" : $"{member}\n";
            if (!note.Success)
                continue;
            expected.Add(Regex.Replace(note.Groups[2].Value, @"\n *//", " "));
            code +=
                $"Write({(note.Groups[1].Value == "=>" ? $"Shown({value})" : $"Thrown(() => {value})")} + '{Separator}');\n";
        }

        using var scratch = ScriptHost.NewScratch();
        string[] imports =
        [
            "DynFunc",
            "DynFunc.Configuration",
            .. Regex.Matches(whole, Using).Select(directive => directive.Groups[1].Value),
        ];
        string printed = await new ScriptHost([]).Run(code, scratch.Root, imports);
        expected.Count.ShouldBe(Regex.Count(text, "// (=>|throws:)"), "A result is shown where it is not checked.");
        printed
            .Split(Separator)[..^1]
            .Select(OneLine)
            .Zip(expected.Select(OneLine))
            .Where(pair => pair.First != pair.Second)
            .ShouldBeEmpty();
        printed.Count(Separator).ShouldBe(expected.Count);
    }

    [TestCaseSource(nameof(PagesWith), ["console"])]
    [Platform(Exclude = "Win")]
    public void Commands_print_what_is_shown(string page)
    {
        using var scratch = ScriptHost.NewScratch();
        foreach (
            string[] example in Blocks(page, "console")
                .SelectMany(block => Regex.Split(block, @"^\$ ", RegexOptions.Multiline).Skip(1))
                .Select(example => example.Split('\n', 2))
        )
            Shell
                .Start(
                    "sh",
                    ["-c", $"dynfunc() {{ dotnet \"$0\" \"$@\"; }}; exec 2>&1; {example[0]}", Repository.Tool],
                    scratch.Root
                )
                .Finish()
                .Output.ShouldBe(example[1], example[0]);
    }

    [Test]
    public void The_README_lists_every_page_and_every_link_leads_somewhere()
    {
        Pages().Skip(1).ShouldAllBe(page => Read("README.md").Contains($"({page})"));
        var links = Pages()
            .SelectMany(page =>
                Regex
                    .Matches(Read(page), @"\]\(([\w./-]+)(#[\w-]+)?\)")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            );
        links.Where(link => !Path.Exists(Repository.PathOf(link))).ShouldBeEmpty();
    }

    private static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")
            .Prepend("README.md");

    private static IEnumerable<string> PagesWith(string language) =>
        Pages().Where(page => Blocks(page, language).Any());

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(Read(page), $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value);

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    private static string OneLine(string text) => Regex.Replace(text, @"\s+", " ").Trim();
}
