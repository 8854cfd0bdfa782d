namespace DynFunc.Configuration.Tests;

/// <summary>The expected values follow Docker Compose's documented rules for .env files and interpolation.</summary>
public class DotEnvNameTests : ConfigFixture
{
    [TestCase("V=${SET}", "s")]
    [TestCase("V=$SET/x", "s/x")]
    [TestCase("V=\"<${SET}>\"", "<s>")]
    [TestCase("V='$SET ${SET}'", "$SET ${SET}")]
    [TestCase("V='it\\'s'", "it's")]
    [TestCase("V='C:\\logs\\'", "C:\\logs\\")]
    [TestCase("V=$$SET $${SET} 5$", "$SET ${SET} 5$")]
    [TestCase("V=${SET:-d}${BLANK:-e}${UNSET:-f}", "sef")]
    [TestCase("V=${SET-d}${BLANK-e}${UNSET-f}", "sf")]
    [TestCase("V=${SET:+d}${BLANK:+e}${UNSET:+f}", "d")]
    [TestCase("V=${SET+d}${BLANK+e}${UNSET+f}", "de")]
    [TestCase("V=${SET:?no}${BLANK?no}", "s")]
    [TestCase("V=${UNSET:-${BLANK:-$SET}}", "s")]
    [TestCase("V=${UNSET-${BLANK:-d}}", "d")]
    [TestCase("V=${V:-80}", "80")]
    [TestCase("V=${env:V:-80}", "80")]
    [TestCase("V=a\nV=${V}b", "ab")]
    [TestCase("V=${LATER:-d}\nLATER=l", "d")]
    [TestCase("SET=file\nV=${SET}", "s")]
    [TestCase("DB__HOST=h\nV=pg://${DB__HOST}", "pg://h")]
    [TestCase("A=x\nB=${A}\nV=${env:B}", "x")]
    [TestCase("A='${SET}'\nV=${A}", "${SET}")]
    public void Names_resolve_as_in_Compose(string text, string expected) =>
        Build(text).Get<string>("V").ShouldBe(expected);

    [TestCase("V=pa$word pa$$word", "pa$word pa$$word")]
    [TestCase("V=${Db.Name} ${Db:Name} ${DB__NAME}", "n n n")]
    [TestCase("V=${LATER}\nLATER=l", "l")]
    public void Where_Compose_would_drop_text_it_is_kept_or_found(string text, string expected) =>
        Build(text).Get<string>("V").ShouldBe(expected);

    [Test]
    public void A_missing_variable_is_an_error_with_its_line(
        [Values("${UNSET}", "${UNSET?no}", "${BLANK:?no}", "${V}")] string text
    ) => Short(Fails<DynPathException>(() => Build($"\nV={text}")).Message).ShouldStartWith("V in .env:2: ");

    [Test]
    public void Other_layers_see_a_variable_resolved() =>
        Build("A=x\nB=${A}", "{'V':'${env:B}'}")["V"].ShouldBeJson("'x'");

    [TestCase("PORT=${PORT:-80}", "80")]
    [TestCase("PORT=${env:PORT:-80}", "80")]
    [TestCase("PORT=80${UNSET:-80}", "8080")]
    [TestCase("PORT=${BLANK}", "1")]
    public void The_result_takes_the_kind_of_what_it_overrides(string text, string expected) =>
        Build(text, "{'Port':1}")["Port"].ShouldBeJson(expected);

    [Test]
    public void A_default_yields_to_the_environment()
    {
        Export("PORT=81");
        Build("PORT=${PORT:-80}", "{'Port':1}")["Port"].ShouldBeJson("81");
    }

    private Dyn Build(string text, string below = "{'Db':{'Name':'n'}}")
    {
        Export("SET=s", "BLANK=");
        return From(below).AddDotEnv(Folder.Write(".env", text)).Interpolate().Build().Value;
    }
}
