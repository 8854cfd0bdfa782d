using System.CommandLine;

namespace DynFunc.Cli;

internal sealed class EvalVerb : DataVerb
{
    private readonly Argument<string> _file;
    private readonly Argument<string> _expression;
    private readonly Expressions _expressions;

    public EvalVerb()
        : base(
            "eval",
            "Print the value of an expression."
                + " Example: dynfunc eval order.json 'lines.Sum(price * qty)'"
                + " Example: dynfunc eval settings.json 'Compact(deep: true).SortKeys(deep: true)'"
        )
    {
        _file = FileOperand();
        _expression = Operand<string>("EXPR", "An expression in which it is the document. JSON Lines are a list.");
        _expressions = new Expressions(this);
    }

    protected override int Run()
    {
        var expression = Expressions.Parse(Value(_expression), "EXPR");
        var (arguments, input) = (_expressions.Checked(), Inputs.Find(Value(_file)));
        var document = input.Format == "jsonl" ? input.LoadLines() : input.Load();
        return Print(document.Eval(expression, arguments));
    }
}
