from datetime import date, timedelta
from decimal import Decimal


def main() -> None:
    h = 0
    for i in range(1, 120001):
        day = date(2000, 1, 1) + timedelta(i % 9000)
        amount = Decimal(i) / 100
        code = f"c{i % 1000:04d}".ljust(8)
        kind = "S" if day.weekday() >= 5 else "W"
        line = f"{code.upper()}{kind} {day.isoformat()}{amount:9,.2f}".ljust(60)
        label = f"{line[:8].rstrip()}/{kind}"[:12]
        n = int(line[1:5])
        if line[8] == "S" and label.startswith("C0"):
            n += day.month + day.year
        h = (h * 31 + n + len(line.rstrip()) + len(label)) % 1000003
    print("columns", h, line.rstrip())


main()
