from decimal import ROUND_HALF_UP, Decimal

CENT = Decimal("0.01")
seed = 7
fees = Decimal(0)


class Account:
    __slots__ = ("balance", "entries")

    def __init__(self) -> None:
        self.balance = Decimal(1000)
        self.entries = 0

    def covers(self, amount: Decimal) -> bool:
        return self.balance >= amount

    def post(self, amount: Decimal) -> None:
        self.balance += amount
        self.entries += 1


class Fee:
    rate = Decimal("0.0125")

    def on(self, amount: Decimal) -> Decimal:
        return (amount * self.rate).quantize(CENT, ROUND_HALF_UP)


names = [f"account-{i}" for i in range(501)]
accounts = {name: Account() for name in names[1:]}


def draw(n: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % n + 1


def transfer(source: str, target: str, amount: Decimal, charge: Fee) -> None:
    global fees
    cost = charge.on(amount)
    if accounts[source].covers(amount + cost):
        accounts[source].post(-amount - cost)
        accounts[target].post(amount)
        fees += cost


def main() -> None:
    charge = Fee()
    for _ in range(250000):
        transfer(names[draw(500)], names[draw(500)], Decimal(draw(9000)) / 100, charge)
    print("methods", fees, accounts["account-7"].entries)


main()
