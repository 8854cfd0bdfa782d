using Microsoft.EntityFrameworkCore;

namespace DynFunc.Tests;

public class CycleTests
{
    private Dyn _blog;

    [OneTimeSetUp]
    public void LoadEntities()
    {
        using var db = new Blogging();
        db.Database.OpenConnection();
        db.Database.EnsureCreated();
        db.Add(
            new Blog
            {
                Posts =
                {
                    new() { Comments = { new() } },
                    new(),
                },
            }
        );
        db.SaveChanges();
        db.ChangeTracker.Clear();
        _blog = Dyn.From(db.Set<Blog>().Include(blog => blog.Posts).ThenInclude(post => post.Comments).Single());
    }

    [Test]
    public void A_cycle_is_reported_where_it_first_closes()
    {
        Func<Dyn, object>[] walks =
        [
            v => v.ToJson(),
            v => v.Snapshot(),
            v => v.GetHashCode(),
            v => v.Flatten(),
            v => v.ToJToken(),
            v => v.ToPlain(),
            v => v.As<Blog>(),
            v => v.Get("**.Id"),
            v => v.Query("$..Id"),
            v => v.MapKeys(KeyCase.Camel, deep: true),
            v => v.MapValues(leaf => leaf, deep: true),
            v => v.Omit("**.Id"),
        ];
        foreach (var walk in walks)
            Fails<DynLimitException>(
                () => walk(_blog),
                "At Posts[0].Blog: The data refers to itself: this is the Blog at the top again. Leave it out with Omit(\"**.Blog\")."
            );
    }

    [Test]
    public void Omit_cuts_cycles()
    {
        const string Tree = "{'Id':1,'Posts':[{'Id':1,'Comments':[{'Id':1}]},{'Id':2,'Comments':[]}]}";
        _blog.Omit("**.Blog", "**.Post").ShouldBeJson(Tree);
        _blog.Omit("**.Post", "Posts[*].Blog").ShouldBeJson(Tree);
        _blog.Omit("**.Comments", "**.Posts[*].Blog").Get("Posts[1]").ShouldBeJson("{'Id':2}");
        Fails<DynLimitException>(() => _blog.Omit("**.Blog")).Path.ShouldBe("Posts[0].Comments[0].Post");
    }

    [Test]
    public void Members_that_lead_on_without_end_name_their_type() =>
        Fails<DynLimitException>(() => Dyn.From(new Counter(1)).ToJson())
            .Message.ShouldContain("Handlers.Put<Counter>");

    private sealed record Counter(int N)
    {
        public Counter Next => new(N + 1);
    }

    private sealed class Blog
    {
        public int Id { get; set; }

        public List<Post> Posts { get; } = [];
    }

    private sealed class Post
    {
        public int Id { get; set; }

        public Blog Blog { get; set; }

        public List<Comment> Comments { get; } = [];
    }

    private sealed class Comment
    {
        public int Id { get; set; }

        public Post Post { get; set; }
    }

    private sealed class Blogging() : DbContext(new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").Options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Blog>();
    }
}
