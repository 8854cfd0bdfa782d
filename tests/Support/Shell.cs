using System.Diagnostics;
using System.Text;

namespace DynFunc.TestSupport;

internal sealed record Finished(int ExitCode, string Output, string Error)
{
    public string Succeeded()
    {
        ExitCode.ShouldBe(0, Output + Error);
        return Output;
    }
}

/// <summary>Runs programs as a user would.</summary>
internal static class Shell
{
    public static Process Start(
        string program,
        IEnumerable<string> args,
        string folder = null,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder ?? Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Process.Start(start);
    }

    public static Finished Finish(this Process process, string input = "")
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
                process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result.ReplaceLineEndings("\n"));
        }
    }
}
