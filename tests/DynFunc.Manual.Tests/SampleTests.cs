using System.Text.RegularExpressions;

namespace DynFunc.Manual.Tests;

public class SampleTests
{
    [Test]
    public async Task The_merge_script_layers_its_files() =>
        (
            await Script("merge", "samples/config/appsettings.json", "samples/config/appsettings.Production.json")
        ).ShouldBe(
            "db.internal:5432\n{\n  \"Fee\": 4.10,\n  \"Logging\": {\n    \"LogLevel\": {\n      \"Microsoft.AspNetCore\": \"Warning\"\n    }\n  }\n}\n"
        );

    [Test]
    public async Task The_edit_script_changes_one_value_and_nothing_else()
    {
        using var folder = new TempFolder();
        string before = File.ReadAllText(Repository.PathOf("samples/config/appsettings.json")),
            file = folder.Write("a.json", before);
        (await Script("edit", file, "Db.Port", "5433")).ShouldBe("Db.Port: 5432 -> 5433\n");
        File.ReadAllText(file).ShouldBe(before.Replace("5432", "5433"));
    }

    [Test]
    public async Task The_convert_script_turns_a_spreadsheet_s_CSV_into_YAML()
    {
        using var folder = new TempFolder();
        string file = folder.Write("fees.csv", "zip;fee\r\n00501;12,50\r\n");
        (await Script("convert", file, folder["fees.yaml"])).ShouldBe("Wrote a list of 1 to fees.yaml\n");
        File.ReadAllText(folder["fees.yaml"]).ShouldBe("- zip: \"00501\"\n  fee: 12.50\n");
    }

    [Test]
    public async Task The_reshape_script_prints_a_table() =>
        (await Script("reshape", "samples/data/orders.jsonl", "total > 100")).ShouldBe(
            """
            order  status     skus           total
            -----  ---------  -------------  ------
            1003   cancelled  []             410
            1001   paid       ["A-1","B-7"]  240.50
            1004   unknown    []             120.10

            """
        );

    [Test]
    public async Task The_retry_script_passes_at_once_or_gives_up_after_three_runs()
    {
        (await Script("retry", "samples/data/customers.json")).ShouldBe("Done\n[\"North Depot\",\"Harbour Shop\"]\n");
        (await Script("retry", "no.json")).ShouldBe(
            string.Concat(Enumerable.Repeat("Not ready: Cannot read no.json: the file does not exist.\n", 3))
                + "Done\n[]\n"
        );
    }

    [Test]
    public async Task The_explain_script_names_the_layers() =>
        (await Script("explain", "samples/config/appsettings.json", "samples/config/local.env")).ShouldBe(
            "Db.Port = 6432  (DB__PORT in samples/config/local.env:2)\n  overrides 5432  (samples/config/appsettings.json:3)\npostgres://localhost:6432\n"
        );

    [Test]
    public void The_data_glue_sample_finds_the_same_orders_in_the_file_and_in_SQLite()
    {
        var run = Shell.Start("dotnet", [Repository.Built("samples/DataGlue")]).Finish();
        run.Succeeded()
            .ShouldBe(
                """
                {"invoice":"INV-1001","to":{"name":"North Depot","city":"Łódź"},"items":3,"gross":295.82}
                {"invoice":"INV-1004","to":{"name":"unknown"},"items":0,"gross":147.72}

                """
            );
        run.Error.ShouldMatch(@"(?s)WHERE .*SQLite finds \[1001,1004\]");
    }

    [Test]
    [CancelAfter(120_000)]
    public async Task The_web_sample_serves_a_changed_file_without_a_restart(CancellationToken token)
    {
        using var folder = new TempFolder();
        string settings = File.ReadAllText(Repository.PathOf("samples/WebApp/settings.json"));
        folder.Write("settings.json", settings);
        using var app = Shell.Start(
            "dotnet",
            [Repository.Built("samples/WebApp"), "--urls", "http://127.0.0.1:0"],
            folder.Root
        );
        try
        {
            string address = "";
            while (address.Length == 0)
                address = Regex
                    .Match(
                        (await app.StandardOutput.ReadLineAsync(token)).ShouldNotBeNull("The app ended."),
                        @"http://127\.0\.0\.1:\d+"
                    )
                    .Value;
            var drained = app.StandardOutput.ReadToEndAsync(token);
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            (await client.GetStringAsync(address, token)).ShouldBe("Welcome to DynFunc");

            File.Move(
                folder.Write("new.json", settings.Replace("Welcome", "Back")),
                folder["settings.json"],
                overwrite: true
            );
            string served;
            while ((served = await client.GetStringAsync(address, token)) == "Welcome to DynFunc")
                await Task.Delay(100, token);
            (served, drained.IsCompleted).ShouldBe(("Back to DynFunc", false));
        }
        finally
        {
            app.Kill();
            await app.WaitForExitAsync(CancellationToken.None);
        }
    }

    private static async Task<string> Script(string name, params string[] args)
    {
        using var scratch = ScriptHost.NewScratch();
        return await new ScriptHost(args).Run(
            File.ReadAllText(Repository.PathOf($"samples/scripts/{name}.csx")),
            scratch.Root
        );
    }
}
