using Medip.Primitives;

namespace Medip.Engine.Tests;

public class MessagesTests
{
    private readonly Scenario closed = new("21:00", new() { MessagesPerDay = 2 });

    [Fact]
    public void A_notice_goes_to_all_to_a_segment_or_to_those_named()
    {
        closed.Must(new SendNotice([], null, "To all."));
        closed.Must(new SendNotice([], Segment.BT, "To bills."));
        closed.Must(new SendNotice(["D1", "D2", "D1"], null, "To two."));

        var notices = closed.Notices("operator_notice").ToList();
        Assert.Equal(Cast.Participants.Length + 1, notices[0].To.Length);
        Assert.Equal(["OTONLY"], notices[0].To.Except(notices[1].To));
        Assert.Equal([Actor.Operators, "D1", "D2"], notices[2].To);
        Assert.Equal(("operator", "To two."), (notices[2].From, notices[2].Text));
    }

    [Fact]
    public void A_message_goes_to_the_operator_or_to_one_participant_with_a_copy_to_its_sender()
    {
        closed.Must(new SendMessage(null, "Our link is slow."), "D1");
        closed.Must(new SendMessage("MM1", "Call us."), "D1");

        Assert.Equal(
            ["D1 to @operators D1: Our link is slow.", "D1 to MM1 D1: Call us."],
            closed.Notices("message").Select(message => $"{message.From} to {string.Join(' ', message.To)}: {message.Text}"));
    }

    [Fact]
    public void A_participant_has_a_number_of_messages_for_each_day()
    {
        var message = new SendMessage(null, "Hello.");
        closed.Must(message, "D1");
        closed.Must(message, "D1");

        Assert.Equal(Reason.LimitReached, closed.Reload().Execute(message, "D1")?.Reason);
        closed.Must(message, "D2");
        closed.At("2026-10-02 00:00").Must(message, "D1");
    }

    [Fact]
    public void A_member_that_has_left_writes_only_to_the_operator()
    {
        closed.Must(new Leave("D1", new(2027, 1, 5)), "D1");

        Assert.Equal(Reason.NotPermitted, closed.At("2027-01-05 21:00").Execute(new SendMessage("MM1", "Hello."), "D1")?.Reason);
        closed.Must(new SendMessage(null, "Hello."), "D1");
    }

    [Fact]
    public void A_bad_text_or_recipient_is_rejected()
    {
        Assert.Equal(Reason.InvalidValue, closed.Execute(new SendMessage(null, new('x', 2001)), "D1")?.Reason);
        Assert.Equal(Reason.InvalidValue, closed.Execute(new SendMessage(null, "\u001b[2J"), "D1")?.Reason);
        Assert.Equal(Reason.InvalidValue, closed.Execute(new SendMessage("D1", "Me."), "D1")?.Reason);
        Assert.Equal(Reason.UnknownParticipant, closed.Execute(new SendMessage(Actor.Operators, "Hello."), "D1")?.Reason);
        Assert.Equal(Reason.NotPermitted, closed.Execute(new SendMessage("D1", "Hello."))?.Reason);
        Assert.Equal(Reason.InvalidValue, closed.Execute(new SendNotice([], null, ""))?.Reason);
        Assert.Equal(Reason.InvalidValue, closed.Execute(new SendNotice(["D1"], Segment.OT, "Hello."))?.Reason);
        Assert.Equal(Reason.UnknownParticipant, closed.Execute(new SendNotice(["D1", "D9"], null, "Hello."))?.Reason);
        Assert.Empty(closed.Facts);
        closed.Must(new SendMessage(null, new('x', 2000)), "D1");
    }
}
