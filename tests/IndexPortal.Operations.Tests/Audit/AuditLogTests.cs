using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Tests.Audit;

public class AuditLogTests : PortalTest
{
    public AuditLogTests() => Array.ForEach(["first", "100% \"odd\", \ud800\0", "third"], Note);

    private AuditLog Audit => Get<AuditLog>();

    [Fact]
    public void It_says_who_did_what_and_when_and_can_be_searched_and_exported()
    {
        var entry = Assert.Single(Audit.Search(Supervisor, "%", 1).Items);

        Assert.Equal((2, "olive", "key.created", UtcNow), (entry.Number, entry.Actor, entry.Action, entry.At));
        Mentions(Audit.Export(Supervisor, "THIRD"), "3,2024-06-04T16:30:00.000Z,olive,key.created,third");
        Assert.Equal((3, null), (Audit.Check(Supervisor).Entries, Audit.Check(Supervisor).Fault));
    }

    [Fact]
    public void The_database_itself_refuses_to_change_or_remove_an_entry()
    {
        Mentions(Assert.ThrowsAny<DbException>(() => Alter(2)).Message, "append-only");
        Mentions(Assert.ThrowsAny<DbException>(() => Remove(3)).Message, "append-only");
        Assert.Null(Audit.Check(Operator).Fault);
    }

    [Fact]
    public void An_altered_entry_is_found()
    {
        UnlockAuditLog();
        Alter(2);

        Assert.Equal("Entry 2 was altered.", Audit.Check(Operator).Fault);
    }

    [Theory]
    [InlineData(1, "Entry 1 was removed.")]
    [InlineData(2, "Entry 2 was removed.")]
    [InlineData(3, "Entries 3 to 3 were removed.")]
    public void A_removed_entry_is_found(int number, string fault)
    {
        UnlockAuditLog();
        Remove(number);

        Assert.Equal(fault, Audit.Check(Operator).Fault);
    }

    [Fact]
    public void An_end_that_was_cut_off_is_still_found_after_the_log_has_grown_again()
    {
        UnlockAuditLog();
        Remove(3);
        Array.ForEach(["fourth", "fifth"], Note);

        Mentions(Audit.Check(Operator).Fault, "up to entry 3 was rewritten");
    }

    [Fact]
    public void A_change_that_is_refused_leaves_no_entry()
    {
        Assert.Throws<NotFoundException>(() => Get<Users>().ResetPassword(Administrator, "nobody"));

        Assert.Equal(3, Audit.Check(Operator).Entries);
    }

    private void Note(string text) => Get<ApiKeys>().Create(Operator, text);

    private void Alter(long number) =>
        Write(db =>
            db.Audit.Where(entry => entry.Number == number)
                .ExecuteUpdate(set => set.SetProperty(entry => entry.Actor, "sam"))
        );

    private void Remove(long number) => Write(db => db.Audit.Where(entry => entry.Number == number).ExecuteDelete());
}
