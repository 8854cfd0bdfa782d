namespace DynFunc.Cli.Tests;

public class RowsTests : ToolFixture
{
    [TestCase("{'n':1,'s':'a'}\n\n{'n':3.0}\n{'n':2}\n{}")]
    [TestCase("[\n{'n':1,'s':'a'},{'n':3.0},{'n':2},{}]")]
    public void Rows_are_filtered_sorted_cut_and_projected(string input) =>
        Run("rows|-|--where|n > 0|--sort|n desc|--take|2|--select|new(n as m)", input)
            .Succeeded()
            .ShouldBe(Q("{'m':3.0}\n{'m':2}\n"));

    [Test]
    public void A_bad_row_stops_the_run_after_the_good_ones_unless_it_is_skipped()
    {
        const string Message = "dynfunc: Line 2, column 1: Expected a value, found unquoted text.\n";
        Run("rows|-", "1\nx\n3\n").ShouldBe(new Finished(2, "1\n", Message));
        Run("rows|-|--skip-bad", "1\nx\n3\n").ShouldBe(new Finished(0, "1\n3\n", Message));
    }

    [TestCase("[\n  1,\n  2\n]\n", "1\n2\n", "")]
    [TestCase("[1,2]\n", "[1,2]\n", "")]
    [TestCase("", "", "dynfunc: a.jsonl is empty: it has no rows.\n")]
    public void A_files_content_counts_before_its_name(string content, string output, string error)
    {
        Folder.Write("a.jsonl", content);
        Run("rows|a.jsonl").ShouldBe(new Finished(0, output, error));
    }

    [Test]
    public async Task Take_ends_the_run_while_the_input_is_still_open()
    {
        using var process = Start("rows|-|--take|2");
        await process.StandardInput.WriteAsync("1\n2\n3\n");
        (await process.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1))).ShouldBe("1\n2\n");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task A_closed_pipe_ends_the_run_quietly_and_early()
    {
        Folder.Write("rows.jsonl", string.Concat(Enumerable.Repeat("[1,2,3]\n", 500_000)) + "never reached");
        using var process = Start("rows|rows.jsonl");
        (await process.StandardOutput.ReadLineAsync()).ShouldBe("[1,2,3]");
        process.StandardOutput.Close();
        await process.WaitForExitAsync();
        (process.ExitCode, await process.StandardError.ReadToEndAsync()).ShouldBe((0, ""));
    }

    [Test]
    public void A_file_larger_than_the_heap_streams([Values] bool array)
    {
        string rows = string.Concat(
            Enumerable.Range(0, 300_000).Select(n => Q($"{{'key{n}':'{n:D100}','n':{n}}}{(array ? "," : "\n")}"))
        );
        Folder.Write("rows.json", array ? $"[{rows}]" : rows);
        Start("rows|rows.json|--where|n == 299999|--select|n", ("DOTNET_GCHeapHardLimit", "0x1000000"))
            .Finish()
            .Succeeded()
            .ShouldBe("299999\n");
    }
}
