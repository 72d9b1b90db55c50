"""Writes expected/ from commands.csv, by the rules of docs/futures.md and in exact fractions.

It shares no code with the venue and covers only what this sample does. The dates were read off a 2011 calendar.
"""
import csv
from collections import defaultdict
from datetime import date, timedelta
from fractions import Fraction as F
from pathlib import Path

HERE = Path(__file__).parent
TERMS = {  # Opening times are market time: Lisbon is one hour behind it, and São Paulo five.
    "BCP": dict(size=100, step=F("0.01"), margin=(30, 30), trade=F("0.2"), roll=F("0.08"), expiry=F("0.4"), held=0, opens="09"),
    "PSI20": dict(size=1, step=1, margin=(550, 550), trade=F("1.1"), roll=F("0.7"), expiry=0, held=0, opens="09"),
    "IBOV": dict(size=1, step=5, margin=(15000, 3000), trade=2, roll=None, expiry=F("1.5"), held=F("0.02"), opens="14"),
}
MONTHS = {  # contract, listed, last trading day, the day whose statement closes it
    "B611": ("BCP", "05-20", "06-17", "06-21"), "B711": ("BCP", "05-23", "07-15", None),
    "B811": ("BCP", "06-20", "08-19", None), "B911": ("BCP", "05-20", "09-16", None),
    "I611": ("PSI20", "05-20", "06-17", "06-17"), "I911": ("PSI20", "05-20", "09-16", None),
    "INDM11": ("IBOV", "05-20", "06-15", "06-16"), "INDQ11": ("IBOV", "05-20", "08-17", None),
}
size = {month: F(TERMS[row[0]]["size"]) for month, row in MONTHS.items()}
reference, set_price, final, index, reduced, issue = {}, {}, {}, [], set(), {}
lots, margins, out = defaultdict(list), defaultdict(int), defaultdict(list)  # lots[month]: (member, contracts, price, is today's)


def rounded(value, places):
    return (1 if value >= 0 else -1) * F(int(abs(value) * 10**places + F(1, 2)), 10**places)


def match(order, book):
    sign = 1 if order["side"] == "buy" else -1
    others = [o for o in book if o["month"] == order["month"] and o["side"] != order["side"]]
    for other in sorted(others, key=lambda o: sign * o["limit"]):
        quantity = min(order["left"], other["left"])
        if quantity and sign * (order["limit"] - other["limit"]) >= 0:
            order["left"] -= quantity
            other["left"] -= quantity
            buyer, seller = (order["participant"], other["participant"])[::sign]
            lots[order["month"]] += [(buyer, quantity, other["limit"], True), (seller, -quantity, other["limit"], True)]
            out["futures-trades"].append(dict(
                trade_id=len(out["futures-trades"]) + 1, date=order["time"][:10], month=order["month"], buyer=buyer,
                seller=seller, quantity=quantity, price=other["limit"], size=size[order["month"]]))


def refusal(row, day, seen):
    month, price = row["month"], F(row["price"])
    terms = TERMS[MONTHS[month][0]]
    return ("duplicate_id" if row["id"] in seen else "matured" if day > MONTHS[month][2]
            else "wrong_phase" if row["time"][11:13] < terms["opens"] else "off_step" if price % terms["step"]
            else "outside_price_limit" if month == "INDQ11" and abs(price / reference[month] - 1) > F(1, 10) else None)


def play(rows, day):
    book, seen = [], {}
    for row in rows:
        action, month, price = row["action"][8:], row["month"], F(row["price"] or 0)
        if action in ("order", "ioc") and seen.get(row["id"]) != row:
            if reason := refusal(row, day, seen):
                out["rejections"].append(dict(id=row["id"], reason=reason))
                continue
            seen[row["id"]] = row
            order = dict(row, left=int(row["quantity"]), limit=price)
            match(order, book)
            book += [order] if action == "order" else []
        elif action in ("amend", "cancel"):
            book.remove(order := next(o for o in book if o["id"] == row["ref"]))
            book += [dict(order, left=int(row["quantity"]), limit=price)] if action == "amend" else []
        elif action in ("reference_price", "daily_price", "settlement_index"):
            {"r": reference, "d": set_price, "s": final}[action[0]][month] = price + F(row["opportunity_cost"] or 0)
        elif action == "index_value":
            index.append(price)
        elif action == "reduced_fees":
            reduced.add(row["member"])
        elif action == "rights_issue":
            issue.update(row)


def adjust():
    cum = F(issue["price"])
    right = (cum - F(issue["subscription_price"])) / (1 / F(issue["new_shares"]) + 1)
    ratio = rounded((cum - right) / cum, 8)
    for month in ("B611", "B711", "B911"):
        size[month] = rounded(size[month] / ratio, 4)
        lots[month] = [(member, n, rounded(price * ratio, 4), False) for member, n, price, _ in lots[month]]
        if month in reference:
            reference[month] = rounded(reference[month] * ratio, 4)


def deliver(month, held, price):
    longs, shorts = ([[m, s * n] for m, n in sorted(held.items(), key=lambda p: (-s * p[1], p[0])) if s * n > 0] for s in (1, -1))
    for long in longs:
        for short in shorts:
            if contracts := min(long[1], short[1]):
                long[1] -= contracts
                short[1] -= contracts
                shares, fraction = divmod(contracts * size[month], 1)
                out["futures-deliveries"].append(dict(
                    buyer=long[0], seller=short[0], contracts=contracts, shares=shares, fraction=fraction,
                    fraction_cash=rounded(fraction * price, 2), amount=rounded(shares * price, 2), settlement_date="2011-06-22"))


def mark(month, day):
    """Each member's (opening, traded, closing before expiry, expired, variation)."""
    contract, _, last, closes = MONTHS[month]
    today = [(n, price) for _, n, price, new in lots[month] if new and n > 0][-12:]
    step = TERMS[contract]["step"]
    mean = today and rounded(sum(n * p for n, p in today) / sum(n for n, _ in today) / step, 0) * step
    price = set_price.pop(month, None) or mean or reference[month]
    if day == closes:
        price = rounded(sum(index) / 30, 0) if contract == "PSI20" else final.get(month, price)
    members = sorted({lot[0] for lot in lots[month]})
    own = {member: [lot for lot in lots[month] if lot[0] == member] for member in members}
    exact = {member: sum((price - p) * size[month] * n for _, n, p, _ in own[member]) for member in members}
    cash = {member: rounded(exact[member], 2) for member in members}
    while excess := sum(cash.values()):
        sign = 1 if excess > 0 else -1
        cash[max(members, key=lambda m: sign * (cash[m] - exact[m]))] -= F(sign, 100)
    held = {member: sum(lot[1] for lot in own[member]) for member in members}
    if day == last and contract == "BCP":
        deliver(month, held, price)
    reference[month] = price
    lots[month] = [] if day == closes else [(member, n, price, False) for member, n in held.items() if n]
    return {m: (sum(lot[1] for lot in own[m] if not lot[3]), sum(abs(lot[1]) for lot in own[m] if lot[3]), held[m],
                held[m] if day == closes else 0, cash[m]) for m in members}


def clear(contract, today):
    terms, day = TERMS[contract], f"{today:%m-%d}"
    marked = [mark(month, day) for month in MONTHS if MONTHS[month][0] == contract and lots[month]]
    for member in sorted({member for month in marked for member in month}):
        lines = [month[member] for month in marked if member in month]
        rolled = 0
        for side in (1, -1) if terms["roll"] else ():
            changes = [max(side * line[2], 0) - max(side * line[0], 0) for line in lines]
            rolled += max(0, min(-changes[0], sum(change for change in changes[1:] if change > 0)))
        held = [line[2] - line[3] for line in lines]
        fees = ((sum(line[1] for line in lines) - 2 * rolled) * terms["trade"] + 2 * rolled * (terms["roll"] or 0)
                + sum(abs(line[3]) for line in lines) * terms["expiry"] + sum(map(abs, held)) * terms["held"])
        if contract == "IBOV" and member in reduced:
            fees = F(int(fees * 75), 100)
        longs, shorts = sum(n for n in held if n > 0), -sum(n for n in held if n < 0)
        margin = abs(longs - shorts) * terms["margin"][0] + min(longs, shorts) * terms["margin"][1]
        variation = sum(line[4] for line in lines)
        out["futures-statements"].append(dict(
            date=today, participant=member, contract=contract, variation=variation, rolled=rolled, fees=fees,
            net=variation - fees, payment_date=today + timedelta(3 if today.weekday() == 4 else 1), margin=margin,
            margin_change=margin - margins[member, contract]))
        margins[member, contract] = margin


def text(value):
    if not isinstance(value, F):
        return value
    whole, part = divmod(abs(value) * 10**4, 10**4)
    return f"{'-' * (value < 0)}{whole}.{int(part):04}".rstrip("0").rstrip(".")


commands = list(csv.DictReader(open(HERE / "commands.csv")))
for today in (date(2011, 5, 20) + timedelta(days) for days in range(33)):
    if today.weekday() < 5:
        if str(today) == issue.get("effective_date"):
            adjust()
        play([row for row in commands if row["time"].startswith(str(today))], f"{today:%m-%d}")
        for contract in TERMS:
            clear(contract, today)
out["futures-positions"] = [dict(participant=member, month=month, position=n)
                            for member, month, n in sorted((lot[0], month, lot[1]) for month in lots for lot in lots[month])]
for name, rows in out.items():
    with open(HERE / "expected" / f"{name}.csv", "w") as file:
        csv.writer(file, lineterminator="\n").writerows([rows[0].keys(), *(map(text, row.values()) for row in rows)])
