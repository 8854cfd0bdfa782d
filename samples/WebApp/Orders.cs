using DynFunc;
using Microsoft.AspNetCore.Mvc;

/// <summary>An endpoint whose clients choose the rows, their order and their fields.</summary>
internal static class Orders
{
    private const int LargestPage = 100;

    private static readonly ExpressionOptions s_options = new() { IgnoreCase = true, Strict = true };
    private static readonly string[] s_allowed = ["Id", "Total", "Status", "Created", "Note", "Customer.Name"];

    public static async Task<IResult> List(
        Shop shop,
        string? filter,
        [FromQuery(Name = "arg")] string[] args,
        string? sort,
        string? fields,
        CancellationToken cancellationToken,
        string skip = "0",
        string take = "20"
    )
    {
        if (!int.TryParse(skip, out int skipped) || skipped < 0)
            return BadRequest(nameof(skip), "Expected a whole number from 0.");
        if (!int.TryParse(take, out int taken) || taken is < 0 or > LargestPage)
            return BadRequest(nameof(take), $"Expected a whole number from 0 to {LargestPage}.");

        // The Id breaks the ties of any later sort, so that pages do not overlap.
        var query = shop.Orders.AsDynQuery(s_options).AllowFields(s_allowed).ConvertText().SortBy("Id");
        string part = nameof(filter);
        try
        {
            if (!string.IsNullOrWhiteSpace(filter))
                query = query.Filter(filter, [.. args]);
            int total = await query.CountAsync(cancellationToken);

            part = nameof(sort);
            if (!string.IsNullOrWhiteSpace(sort))
                query = query.SortBy(sort, [.. args]);

            part = nameof(fields);
            if (!string.IsNullOrWhiteSpace(fields))
                query = query.AllowFields(fields.Split(',', StringSplitOptions.TrimEntries));

            part = "query";

            var rows = await query.Drop(skipped).Take(taken).ToDynAsync(cancellationToken);
            return Results.Ok(new { total, rows });
        }
        catch (DynException e)
        {
            return BadRequest(part, e.Message);
        }
    }

    private static IResult BadRequest(string parameter, string cause) =>
        Results.Problem(cause, statusCode: StatusCodes.Status400BadRequest, title: $"Bad {parameter}");
}
