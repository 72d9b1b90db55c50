"""Buys at the best offer. Usage: dealer.py ISIN EUROS, with MEDIP_SERVER and MEDIP_KEY set."""
import os
import sys
import time
import uuid
from decimal import Decimal

import grpc
from medip.v1 import common_pb2, market_data_pb2, market_data_pb2_grpc, trading_pb2, trading_pb2_grpc

isin, quantity = sys.argv[1], int(sys.argv[2])
key = [("authorization", "Bearer " + os.environ["MEDIP_KEY"])]
scheme, _, address = os.environ["MEDIP_SERVER"].rstrip("/").rpartition("://")
options = [("grpc.enable_http_proxy", 0)]
channel = (grpc.secure_channel(address, grpc.ssl_channel_credentials(), options) if scheme == "https"
           else grpc.insecure_channel(address, options))

updates = market_data_pb2_grpc.MarketDataServiceStub(channel).Subscribe(
    market_data_pb2.SubscribeRequest(isins=[isin]), metadata=key)
offer = next(prices.offers[0] for update in updates for prices in update.instruments if prices.offers)
updates.cancel()

# The venue carries out an id once a day, so a request that got no answer can be sent again at once.
request = trading_pb2.AcceptRequest(
    id=uuid.uuid4().hex, isin=isin, side=common_pb2.SIDE_BUY, quantity=quantity, limit=offer.quote)
for attempt in range(5):
    try:
        outcome = trading_pb2_grpc.TradingServiceStub(channel).Accept(request, metadata=key, timeout=5).outcome
        break
    except grpc.RpcError as failure:
        if failure.code() not in (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.DEADLINE_EXCEEDED):
            raise
        time.sleep(1)
else:
    sys.exit(f"No answer came, so acceptance {request.id} may have traded.")

if outcome.HasField("rejection"):
    sys.exit(outcome.rejection.message)
print(trading_pb2.AcceptanceStatus.Name(outcome.acceptance.status))
for trade in outcome.acceptance.trades:
    print(f"Bought {trade.quantity:,} at {trade.price}: pay {Decimal(trade.amount):,} on {trade.settlement_date}")
