using System.Data;

namespace DynFunc;

/// <summary>A DataSet, as a map of its tables by name.</summary>
internal sealed class DataSetAdapter() : TreeAdapter("dataset", typeof(DataSet))
{
    public override Dyn Read(object value) => MapView(value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
        ((DataSet)node).Tables.Cast<DataTable>().Select(table => KeyValuePair.Create(table.TableName, Dyn.From(table)));
}

/// <summary>A DataTable, as a list of its rows. Rows marked as deleted are left out.</summary>
internal sealed class DataTableAdapter() : TreeAdapter("datatable", typeof(DataTable))
{
    public override Dyn Read(object value) => ListView(value);

    public override IEnumerable<Dyn> Items(object node) => Rows(node).Select(Dyn.From);

    public override int Count(object node) => Rows(node).Count();

    private static IEnumerable<DataRow> Rows(object node) =>
        ((DataTable)node).Rows.Cast<DataRow>().Where(row => row.RowState != DataRowState.Deleted);
}

/// <summary>A DataRow or DataRowView, as a map by column name.</summary>
internal sealed class DataRowAdapter() : TreeAdapter("datarow", typeof(DataRow))
{
    public override Dyn Read(object value) => MapView(value is DataRowView view ? view.Row : value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) =>
        ((DataRow)node)
            .Table.Columns.Cast<DataColumn>()
            .Select(column => KeyValuePair.Create(column.ColumnName, Cell((DataRow)node, column)));

    public override Dyn Get(object node, string key)
    {
        // The column indexer ignores case, and throws where that is ambiguous.
        var row = (DataRow)node;
        return
            row.Table.Columns.IndexOf(key) is var i and >= 0
            && row.Table.Columns[i] is var column
            && column.ColumnName == key
            ? Cell(row, column)
            : default;
    }

    internal override Handler? Serve(Type type) => type == typeof(DataRowView) ? this : base.Serve(type);

    private static Dyn Cell(DataRow row, DataColumn column) =>
        row.HasVersion(DataRowVersion.Default)
            ? Dyn.From(row[column])
            : throw new DynTypeException("The DataRow has been deleted.");
}
