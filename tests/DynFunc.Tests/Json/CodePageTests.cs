using System.Text;

namespace DynFunc.Tests;

public class CodePageTests
{
    // Straight from the provider, which nothing has to register.
    [TestCase(932)]
    [TestCase(936)]
    [TestCase(949)]
    public void Bad_bytes_are_an_error_with_their_place(int codePage)
    {
        var options = new ReadOptions { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) };
        byte[] start = options.Encoding.GetBytes("[\n\"日本");
        Dyn.Parse([.. start, .. "\"]"u8], options).ShouldBeJson("['日本']");

        byte[] bad = [.. start, 0x81, .. "\"]"u8];
        var error = Fails<DynSyntaxException>(() => Dyn.Parse(bad, options));
        (error.Line, error.Column, error.Found).ShouldBe((2, 4, $"bytes that are not {options.Encoding.WebName}"));
        Fails<DynSyntaxException>(() => Dyn.ReadRows(new MemoryStream(bad), options).ToList());
    }
}
