namespace DynFunc.Tests;

public class ConventionTests
{
    [Test]
    public void Null_is_refused_by_name_wherever_it_is_not_allowed() =>
        NullArguments.AreRefused(
            typeof(Dyn).Assembly,
            250,
            Dyn.Null,
            "a",
            1,
            DynPath.Parse("a"),
            DynJsonPath.Parse("$"),
            DynExpression.Parse("a"),
            Stream.Null,
            new[] { 1 }.AsQueryable(),
            new[] { Dyn.Null },
            AsyncEnumerable.Empty<Dyn>(),
            new[] { 1 }.AsQueryable().AsDynQuery(),
            DynList.New(),
            DynList.New().Iterator(),
            JsonText.Parse("{}"),
            Callable.Pass(1),
            Callable.Fail(new FormatException()).Error
        );

    [Test]
    public void The_library_has_one_namespace_and_puts_no_extension_on_object()
    {
        var types = typeof(Dyn).Assembly.GetExportedTypes();
        types.Select(type => type.Namespace).Distinct().ShouldBe(["DynFunc"]);
        types
            .SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(System.Runtime.CompilerServices.ExtensionAttribute), false))
            .ShouldAllBe(method => method.GetParameters()[0].ParameterType.IsInterface);
        typeof(Dyn).IsAssignableTo(typeof(System.Collections.IEnumerable)).ShouldBeFalse();
    }
}
