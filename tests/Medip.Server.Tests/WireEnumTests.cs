namespace Medip.Server.Tests;

/// <summary>The gateways convert these enums by casting, which is right only while both sides number them alike.</summary>
public sealed class WireEnumTests
{
    [Theory]
    [InlineData(typeof(Primitives.Reason), typeof(V1.RejectionReason), "None")]
    [InlineData(typeof(Primitives.Side), typeof(V1.Side), "")]
    [InlineData(typeof(Bonds.InstrumentType), typeof(V1.InstrumentType), "")]
    [InlineData(typeof(Bonds.DayCount), typeof(V1.DayCount), "")]
    [InlineData(typeof(Engine.Segment), typeof(V1.Segment), "")]
    [InlineData(typeof(Engine.Phase), typeof(V1.Phase), "")]
    [InlineData(typeof(Engine.InstrumentClass), typeof(V1.InstrumentClass), "")]
    [InlineData(typeof(Engine.Depository), typeof(V1.Depository), "")]
    [InlineData(typeof(Engine.Role), typeof(V1.Role), "None")]
    [InlineData(typeof(Engine.Counting), typeof(V1.Counting), "")]
    [InlineData(typeof(Engine.ProposalCause), typeof(V1.ProposalCause), "Replaced")]
    [InlineData(typeof(Engine.ConsentResult), typeof(V1.ConsentResult), "")]
    [InlineData(typeof(Engine.CancellationGround), typeof(V1.CancellationGround), "")]
    [InlineData(typeof(Engine.CancellationStage), typeof(V1.CancellationStage), "")]
    [InlineData(typeof(Engine.AssignmentSource), typeof(V1.AssignmentSource), "")]
    [InlineData(typeof(Engine.ApplicationStatus), typeof(V1.ApplicationStatus), "")]
    [InlineData(typeof(Engine.MemberStatus), typeof(V1.MemberStatus), "")]
    [InlineData(typeof(Engine.ListingStatus), typeof(V1.ListingStatus), "")]
    [InlineData(typeof(Engine.CaseStage), typeof(V1.CaseStage), "")]
    [InlineData(typeof(Engine.SanctionKind), typeof(V1.SanctionKind), "")]
    [InlineData(typeof(Futures.SessionPhase), typeof(V1.FuturesPhase), "")]
    [InlineData(typeof(Futures.MonthStatus), typeof(V1.FuturesMonthStatus), "")]
    [InlineData(typeof(Futures.OrderStatus), typeof(V1.FuturesOrderStatus), "")]
    [InlineData(typeof(Futures.OrderEvent), typeof(V1.FuturesOrderEvent), "")]
    [InlineData(typeof(Futures.FinalPriceChoice), typeof(V1.FinalPriceChoice), "")]
    public void Each_member_has_the_same_name_and_number_on_the_wire(Type ours, Type wire, string neverCast) =>
        Assert.All(Enum.GetNames(ours).Where(name => name != neverCast), name =>
            Assert.Equal(name, Enum.GetName(wire, Enum.ToObject(wire, Enum.Parse(ours, name))), ignoreCase: true));
}
