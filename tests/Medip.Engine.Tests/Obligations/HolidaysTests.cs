using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class HolidaysTests
{
    private static readonly Holiday Republic = new("PT", Day("2026-10-05"), "Implantação da República");

    private readonly Scenario day = new();

    [Fact]
    public void A_holiday_frees_the_makers_of_its_country_for_that_day_alone()
    {
        day.Must(new AddParticipants([NewParticipant("MM2", Role.Maker) with { Country = "FR" }]));
        day.Must(new SetHolidays([Republic]));

        Assert.Equal(6, day.On("2026-10-02").Obliged(Bond).Length);
        Assert.Equal(["MM2"], day.On("2026-10-05").Obliged(Bond));
        Assert.Null(day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10));
        Assert.All(day.At("17:30").Last<DayClosed>().Obligations, result => Assert.Equal("MM2", result.Participant));
        Assert.Equal(6, day.On("2026-10-06").Obliged(Bond).Length);
    }

    [Fact]
    public void Loading_adds_to_the_holidays_and_renames_those_known()
    {
        day.Must(new SetHolidays([Republic, Republic with { Country = "FR" }]));
        day.Must(new SetHolidays([Republic with { Name = "Republic Day" }]));

        Assert.Equal([Republic with { Country = "FR" }, Republic with { Name = "Republic Day" }], day.Market.Holidays.All);
    }

    [Fact]
    public void A_holiday_can_be_removed_until_its_day_begins()
    {
        day.Must(new SetHolidays([Republic, Republic with { Date = Day("2026-10-06") }]));

        day.On("2026-10-05").Refuses(new RemoveHoliday("PT", Day("2026-10-05")), Reason.TooLate);
        day.Refuses(new RemoveHoliday("FR", Day("2026-10-06")), Reason.NotFound);
        day.Must(new RemoveHoliday("PT", Day("2026-10-06")));
        Assert.Equal(6, day.On("2026-10-06").Obliged(Bond).Length);
    }

    [Fact]
    public void One_bad_holiday_refuses_them_all()
    {
        day.Refuses(new SetHolidays([Republic, Republic with { Country = "Portugal" }]), Reason.InvalidValue, "two-letter");
        day.Refuses(new SetHolidays([Republic with { Name = " " }]), Reason.InvalidValue, "name");
        day.Refuses(new SetHolidays([Republic with { Date = default }]), Reason.InvalidValue, "date");
    }
}
