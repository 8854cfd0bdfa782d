namespace DynFunc;

/// <summary>A total that takes its values one at a time. Sum and its kin skip null and Missing.</summary>
internal abstract class Accumulator
{
    public abstract Dyn Result { get; }

    public static Accumulator Sum() => new Folded(0, (total, value) => total + AsNumber(value));

    public static Accumulator Product() => new Folded(1, (total, value) => total * AsNumber(value));

    public static Accumulator Min() =>
        new Folded(Dyn.Missing, (least, value) => !least.Exists || value < least ? value : least);

    public static Accumulator Max() =>
        new Folded(Dyn.Missing, (most, value) => !most.Exists || value > most ? value : most);

    public static Accumulator Average() => new Mean();

    public static Accumulator Count() => new Counter();

    public static Accumulator First() => new Kept(keepsFirst: true);

    public static Accumulator Last() => new Kept(keepsFirst: false);

    public static Dyn AsNumber(Dyn value) =>
        value.Kind == DynKind.Number ? value : throw Errors.WrongKind("a number", value);

    public abstract void Add(Dyn value);

    /// <summary>As <see cref="Add"/>, for the value of an item that an error should name.</summary>
    public void AddAt(Dyn value, int index)
    {
        try
        {
            Add(value);
        }
        catch (DynException e) when (e.Under(new Slot(index)))
        {
            throw;
        }
    }

    private sealed class Folded(Dyn total, Func<Dyn, Dyn, Dyn> step) : Accumulator
    {
        public override Dyn Result => total;

        public override void Add(Dyn value) => total = value.IsNullOrMissing ? total : step(total, value);
    }

    private sealed class Mean : Accumulator
    {
        private readonly Accumulator _sum = Sum();
        private long _count;

        public override Dyn Result => _count == 0 ? Dyn.Missing : _sum.Result / _count;

        public override void Add(Dyn value)
        {
            _sum.Add(value);
            _count += value.IsNullOrMissing ? 0 : 1;
        }
    }

    private sealed class Counter : Accumulator
    {
        private long _count;

        public override Dyn Result => _count;

        public override void Add(Dyn value) => _count++;
    }

    private sealed class Kept(bool keepsFirst) : Accumulator
    {
        private Dyn _value;

        public override Dyn Result => _value;

        public override void Add(Dyn value) => _value = keepsFirst && _value.Exists ? _value : value.OrNull();
    }
}
