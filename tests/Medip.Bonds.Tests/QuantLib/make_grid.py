#!/usr/bin/python3
"""Writes grid.csv and holidays.csv beside this file, with QuantLib's figures. Needs Debian's quantlib-python."""
import csv
import random
from pathlib import Path

import QuantLib as ql

HERE = Path(__file__).parent
DAY_COUNTS = {"Actual360": ql.Actual360(), "Thirty360": ql.Thirty360(ql.Thirty360.BondBasis)}
# Mid-month, the turn of the year, every length of month, and both sides of a leap day.
MATURITIES = [(15, 4, 2037), (18, 10, 2030), (1, 1, 2033), (31, 12, 2035), (28, 2, 2031), (28, 2, 2032), (29, 2, 2036),
              (1, 3, 2040), (30, 6, 2034), (31, 8, 2029), (30, 8, 2033), (30, 11, 2031), (31, 3, 2045), (12, 6, 2074)]
chance = random.Random(1)


def schedules(maturity, months):
    """Yields (issue, first coupon or None, schedule): a regular first period, then short and long ones."""
    month_end = months == 6 and ql.Date.isEndOfMonth(maturity)

    def back(periods):
        return ql.NullCalendar().advance(maturity, -periods * months, ql.Months, ql.Unadjusted, month_end)

    periods = (maturity.year() - chance.randint(2023, 2026)) * 12 // months
    first, regular = back(periods), back(periods + 1)
    for issue, stated in [(regular, None), (first - 1, None), (first - chance.randint(2, 170), None),
                          (regular - 1, first), (regular - chance.randint(2, 170), first)]:
        # The dates are given in full: QuantLib's own month-end rule would move the issue date too.
        dates = [issue] + [back(n) for n in range(periods, -1, -1)]
        yield issue, stated, dates, [back(periods + 2), regular] + dates[1:]


def settlements(dates):
    """Around the issue, the first two coupons and the maturity, at month ends, and at random."""
    days = {d + shift for d in dates[:3] + dates[-2:] for shift in (-1, 0, 1)}
    days |= {ql.Date(29, 2, 2028), ql.Date(31, 1, 2027), ql.Date(31, 3, 2027), ql.Date(28, 2, 2027)}
    days |= {dates[0] + chance.randrange(end - dates[0]) for end in (dates[1], dates[-1]) for _ in range(4)}
    return sorted(d for d in days if dates[0] <= d < dates[-1])


def leg(dates, rate, day_count):
    return [ql.FixedRateCoupon(end, 100, rate / 100, day_count, start, end) for start, end in zip(dates, dates[1:])]


def fixed(maturity):
    for issue, first, dates, notional in schedules(maturity, 12):
        coupon = chance.choice([0, 0.3, 0.475, 1.95, 2.875, 4.1, 5.65, 11.875])
        regular = ql.Schedule(notional, ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.Period(ql.Annual),
                              ql.DateGeneration.Backward, False, [True] * (len(notional) - 1))
        icma = ql.ActualActual(ql.ActualActual.ISMA, regular)
        bond = ql.Bond(0, ql.NullCalendar(), issue, leg(dates, coupon, icma))
        for day in settlements(dates):
            rate = chance.randint(-900, 12000) / 1000
            price = ql.BondFunctions.cleanPrice(bond, rate / 100, icma, ql.Compounded, ql.Annual, day)
            yield ["OT", coupon, "", issue, first, maturity, "", day, bond.accruedAmount(day), rate, price]


def floating(maturity):
    for issue, first, dates, _ in schedules(maturity, 6):
        name, rate = chance.choice(list(DAY_COUNTS)), chance.randint(-500, 6000) / 1000
        bond = ql.Bond(0, ql.NullCalendar(), issue, leg(dates, rate, DAY_COUNTS[name]))
        for day in settlements(dates):
            start = max(d for d in dates if d <= day)
            yield ["OTRV", rate, name, issue, first, maturity, start, day, bond.accruedAmount(day), "", ""]


def bills(maturity):
    for days in [1, 2, 364, 365, 366] + [chance.randint(3, 540) for _ in range(10)]:
        rate = chance.randint(-900, 9000) / 1000
        discount = ql.InterestRate(rate / 100, ql.Actual360(), ql.Simple, ql.Annual).discountFactor(maturity - days, maturity)
        yield ["BT", "", "", None, None, maturity, "", maturity - days, 0, rate, 100 * discount]


def write(name, header, rows):
    def cell(value):
        if isinstance(value, float):
            return f"{value:.10f}".rstrip("0").rstrip(".")
        return value.ISO() if isinstance(value, ql.Date) else value

    with open(HERE / name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header] + [[cell(value) for value in row] for row in rows])


write("grid.csv", "type rate day_count issue_date first_coupon maturity period_start settlement accrued yield price".split(),
      [row for kind in (fixed, floating, bills) for date in MATURITIES for row in kind(ql.Date(*date))])
write("holidays.csv", ["weekday_holiday"], [[d] for d in ql.TARGET().holidayList(ql.Date(1, 1, 2002), ql.Date(31, 12, 2150))])
