namespace DynFunc.Cli.Tests;

/// <summary>The tool on a terminal of 40 columns, which the program script provides.</summary>
[Platform("Linux")]
public class TerminalTests : ToolFixture
{
    [SetUp]
    public void RequireScript()
    {
        if (Script("script -qec true /dev/null").ExitCode != 0)
            Assert.Ignore("It takes script, of util-linux, to have a terminal.");
    }

    [Test]
    public void Colour_is_on_unless_NO_COLOR_is_set()
    {
        Folder.Write("a.json", """{"n\"": ["x", null, 1]}""");
        OnTerminal("NO_COLOR= $TOOL get a.json -c")
            .ShouldContain("{\e[36m\"n\\\"\"\e[0m:[\e[32m\"x\"\e[0m,\e[2mnull\e[0m,1]}");
        OnTerminal("$TOOL get a.json -c").ShouldContain("""{"n\"":["x",null,1]}""");
    }

    [Test]
    public void A_table_fits_by_cutting_text_and_then_columns()
    {
        Folder.Write(
            "a.json",
            Q($"[{{'id':12345678901234,'text':'{new string('x', 50)}','b':'short','c':'{new string('y', 50)}'}}]")
        );
        OnTerminal("$TOOL get a.json --to table")
            .ShouldEndWith(
                """
                            id  text               b
                --------------  -----------------  -----
                12345678901234  xxxxxxxxxxxxxxxx…  short
                dynfunc: Only 3 of 4 columns fit. For all, pipe to less -S.

                """
            );
    }

    [Test]
    public void Help_does_not_wrap_an_example() =>
        OnTerminal("$TOOL help set").ShouldContain("\n  dynfunc set appsettings.json Db.Port 5433 --in-place\n");

    [Test]
    public void A_terminal_is_not_read_in_place_of_an_absent_FILE() =>
        OnTerminal("$TOOL rows").ShouldContain("FILE is missing from rows FILE...");

    private string OnTerminal(string command) =>
        Script($"TERM=xterm NO_COLOR=1 script -qec 'stty cols 40 rows 20; {command}' /dev/null").Output;
}
