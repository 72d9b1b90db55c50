using Grpc.Core;
using Medip.Bonds;
using Medip.Client;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server.Tests.Crashes;

/// <summary>Two makers and two dealers who trade at random, and who send an acceptance again when they are in doubt.</summary>
internal sealed class Traders(Random luck, Witness witness)
{
    public static readonly string[] Codes = ["MM1", "MM2", "DL1", "DL2"];

    private static readonly string[] Isins = [TestVenue.Bond, "PTOTEYOE0031"];

    private readonly List<string> secrets = [];
    private readonly List<(int Taker, V1.AcceptRequest Request, DateOnly Date)> sentAcceptances = [];
    private readonly List<V1.Trade> trades = [];
    private int serial;

    /// <summary>Trader n has key n + 1.</summary>
    public async Task Join(Venue venue)
    {
        await venue.Execute(null, new AddParticipants([.. Codes.Select((code, i) => new Participant(
            code, code, i < 2 ? Role.Maker : Role.Dealer, Role.None, "PT", $"TST{(char)('A' + i)}PT20",
            Depository.Euroclear, $"9000{i}"))]));
        await venue.Execute(null, new AddInstruments([.. Isins.Select(isin => new Instrument(
            isin, isin, InstrumentClass.Benchmark, new BondTerms(InstrumentType.OT, new(2035, 6, 15)) { Coupon = 3 }))]));
        foreach (var code in Codes)
        {
            secrets.Add((await venue.IssueKey(null, KeyRoles.Participant, code, "desk")).Secret);
        }
    }

    /// <summary>Sends one command or a pair. The function that it gives awaits the answers, and notes those that came.</summary>
    /// <param name="today">The venue's date once it has taken the command. An acceptance's id lasts for one.</param>
    public Func<Task> Send(Venue venue, CallInvoker invoker, DateOnly today)
    {
        var (isin, maker, roll) = (Isins[luck.Next(Isins.Length)], luck.Next(2), luck.Next(20));
        V1.TradingService.TradingServiceClient Desk(int trader) => new VenueConnection(invoker, secrets[trader]).Trading;

        if (roll < 9)
        {
            // The quantity tells this proposal from every other. Some cross the other maker's.
            var (bid, quantity) = (99 + (luck.Next(30) / 100m), 10_000_000 + (++serial * 100_000L));
            var call = Desk(maker).ProposeAsync(new()
            {
                Isin = isin,
                Bid = $"{bid:F2}",
                BidQuantity = quantity,
                Offer = $"{bid + 0.2m:F2}",
                OfferQuantity = quantity,
            });
            return Await($"{maker + 1} Propose {quantity}", call.ResponseAsync);
        }

        if (roll < 10)
        {
            return Await($"{maker + 1} Withdraw", Desk(maker).WithdrawAsync(new() { Isin = isin }).ResponseAsync);
        }

        if (roll < 12 && trades.Count > 0)
        {
            var trade = trades[^(1 + luck.Next(Math.Min(3, trades.Count)))];
            var (buyer, seller) = (Cancel(venue, trade.Buyer, trade.TradeId), Cancel(venue, trade.Seller, trade.TradeId));
            return async () =>
            {
                await buyer();
                await seller();
            };
        }

        sentAcceptances.RemoveAll(sent => sent.Date != today);
        if (roll >= 15 || sentAcceptances.Count == 0)
        {
            var buys = luck.Next(2) == 0;
            sentAcceptances.Add((2 + luck.Next(2), new()
            {
                Id = $"a{++serial}",
                Isin = isin,
                Side = buys ? V1.Side.Buy : V1.Side.Sell,
                Quantity = luck.Next(1, 5) * 5_000_000,
                Limit = buys ? "100.00" : "99.00",
            }, today));
        }

        var (taker, request, _) = sentAcceptances[^(roll >= 15 ? 1 : 1 + luck.Next(Math.Min(4, sentAcceptances.Count)))];
        return Await($"{taker + 1} Accept {request.Id}", Desk(taker).AcceptAsync(request).ResponseAsync, response =>
        {
            V1.Trade[] made = [.. response.Outcome.Acceptance?.Trades ?? []];
            witness.Acceptances.Add((request, made));
            trades.AddRange(made);
        });
    }

    private Func<Task> Cancel(Venue venue, string party, long trade)
    {
        var key = Array.IndexOf(Codes, party) + 1;
        return Await($"{key} Cancel {trade}", Execute());

        async Task<bool> Execute()
        {
            try
            {
                await venue.Execute(venue.View.Callers.Find(key), new RequestCancellation(trade));
                return true;
            }
            catch (RejectedException)
            {
                // A rejection is an answer too.
                return false;
            }
        }
    }

    private Func<Task> Await<T>(string command, Task<T> answer, Action<T>? note = null)
    {
        witness.Sent.Add(command);
        return async () =>
        {
            try
            {
                var response = await answer;
                witness.Acknowledged.Add(command);
                note?.Invoke(response);
            }
            catch (RpcException failed) when (failed.StatusCode == StatusCode.Unavailable)
            {
                // It may or may not have been taken.
            }
        };
    }
}
