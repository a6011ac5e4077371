#!/usr/bin/env python3
"""Seeded single-series price-time order flow, as CSV `op,id,side,qty,price`.

  A,id,side,qty,price   day limit order (may cross)
  I,id,side,qty,price   IOC limit order, priced at or through the opposite touch
  X,id,,,               cancel of an earlier A (a no-op if it has been filled)

Ids run 1, 2, 3, ... over A and I rows. Prices are integer cents. The first
min(depth, messages // 2) rows are adds that build the book; they count toward
--messages. After that the add/cancel split leans slightly to hold the resting
count near --depth. A private book tracks fills, so the totals printed on stderr
are an independent reference. Only random.random() and IEEE arithmetic are used.

With --thin, orders scatter over thousands of prices and the mid moves fast, so
most orders are alone at their price.
"""
import argparse
import bisect
import collections
import math
import random
import sys
from collections.abc import Callable

P_ADD, P_IOC = 0.50, 0.08
P_LATE_CANCEL = 0.07    # cancels that lose the race with a fill
P_RECENT_CANCEL = 0.50  # other cancels aimed at a young order; the rest are uniform
P_MID_STEP = 0.002      # chance per message that the mid moves one cent
START_MID, MIN_MID, MAX_MID = 5000, 2500, 7500
SIZES = (1, 1, 1, 2, 2, 3, 5, 5, 5, 10, 10, 10, 10, 20, 20, 25, 50, 100)
IOC_SIZES = (1, 2, 5, 5, 10, 10, 10, 20, 20, 25, 25, 50, 50, 100)
BUY, SELL = 0, 1


def geometric(rand: Callable[[], float], mean: float) -> Callable[[], int]:
    """Returns a sampler over 0, 1, 2, ... with the given mean."""
    keep, tail = mean / (mean + 1.0), 1.0
    cdf: list[float] = []
    while tail > 1e-7:
        tail *= keep
        cdf.append(1.0 - tail)
    return lambda: bisect.bisect_right(cdf, rand())


class Book:
    def __init__(self) -> None:
        # By side: the size of each order at each price, and those prices in ascending order.
        self.levels: list[dict[int, collections.OrderedDict[int, int]]] = [{}, {}]
        self.prices: list[list[int]] = [[], []]
        self.live: list[int] = []  # resting ids, the youngest mostly at the end
        self.where: dict[int, list[int]] = {}  # id -> [index in live, side, price]
        self.filled: collections.deque[int] = collections.deque(maxlen=64)
        self.trades = self.contracts = self.notional = 0

    def best(self, side: int) -> int | None:
        prices = self.prices[side]
        return prices[-1 if side == BUY else 0] if prices else None

    def remove(self, oid: int) -> None:
        index, side, price = self.where.pop(oid)
        last = self.live.pop()
        if last != oid:
            self.live[index] = last
            self.where[last][0] = index
        level = self.levels[side][price]
        del level[oid]
        if not level:
            del self.levels[side][price]
            self.prices[side].remove(price)

    def submit(self, oid: int, side: int, qty: int, price: int, rests: bool) -> None:
        while qty:
            best = self.best(1 - side)
            if best is None or (best > price if side == BUY else best < price):
                break
            level = self.levels[1 - side][best]
            maker = next(iter(level))
            fill = min(qty, level[maker])
            qty -= fill
            level[maker] -= fill
            self.trades += 1
            self.contracts += fill
            self.notional += fill * best
            if not level[maker]:
                self.remove(maker)
                self.filled.append(maker)
        if qty and rests:
            if price not in self.levels[side]:
                self.levels[side][price] = collections.OrderedDict()
                bisect.insort(self.prices[side], price)
            self.levels[side][price][oid] = qty
            self.where[oid] = [len(self.live), side, price]
            self.live.append(oid)


def generate(messages: int, seed: int, depth: int, thin: bool,
             write: Callable[[str], object]) -> str:
    rand = random.Random(seed).random
    offset = geometric(rand, 600.0 if thin else min(150.0, max(4.0, math.sqrt(depth) / 4)))
    through, age = geometric(rand, 1.0), geometric(rand, 16.0)
    book = Book()
    count: collections.Counter[str] = collections.Counter()
    mid, oid, prefill = START_MID, 0, min(depth, messages // 2)
    resting_sum = levels_sum = 0
    write("op,id,side,qty,price\n")
    for n in range(messages):
        resting = len(book.live)
        op = "A"
        if n >= prefill:
            resting_sum += resting
            levels_sum += len(book.prices[BUY]) + len(book.prices[SELL])
            if rand() < (0.5 if thin else P_MID_STEP):
                mid = min(MAX_MID, max(MIN_MID, mid + (1 if rand() < 0.5 else -1)))
            lean = min(0.15, max(-0.15, 0.5 * (depth - resting) / depth))
            u = rand()
            if u < P_IOC:
                op = "I"
            elif u >= P_IOC + P_ADD + lean and resting:
                op = "X"
        count[op] += 1
        if op == "X":
            if book.filled and rand() < P_LATE_CANCEL:
                target = book.filled.pop()
                count["late"] += 1
            else:
                back = age() if rand() < P_RECENT_CANCEL else int(rand() * resting)
                target = book.live[max(0, resting - 1 - back)]
                book.remove(target)
            write(f"X,{target},,,\n")
            continue
        oid += 1
        side = BUY if rand() < 0.5 else SELL
        sign = 1 if side == BUY else -1
        if op == "A":
            qty = SIZES[int(rand() * len(SIZES))]
            price = mid - sign * (1 + offset())
        else:
            qty = IOC_SIZES[int(rand() * len(IOC_SIZES))]
            price = (book.best(1 - side) or mid) + sign * through()
        price = max(1, price)
        book.submit(oid, side, qty, price, op == "A")
        write(f"{op},{oid},{'BS'[side]},{qty},{price}\n")
    steady = max(1, messages - prefill)
    return (f"A={count['A']} X={count['X']} I={count['I']} noop_cancels={count['late']} "
            f"mean_resting={resting_sum // steady} mean_levels={levels_sum // steady} "
            f"trades={book.trades} contracts={book.contracts} notional={book.notional}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--messages", type=int, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--depth", type=int, default=1000)
    parser.add_argument("--thin", action="store_true")
    args = parser.parse_args()
    if args.messages < 0 or args.depth < 1:
        parser.error("--messages must be >= 0 and --depth >= 1")
    totals = generate(args.messages, args.seed, args.depth, args.thin, sys.stdout.write)
    print(totals, file=sys.stderr)


if __name__ == "__main__":
    main()
