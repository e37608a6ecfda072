rows = [(0, 0, "")] * 801
seed = 1


def next_id() -> int:
    global seed
    seed = (seed * 75 + 74) % 65537
    return seed


def state_of(number: int) -> str:
    rest = number % 3
    if rest == 0:
        return "A"
    if rest == 1:
        return "B"
    return "C"


def split(n: int, size: int) -> tuple[int, int]:
    whole = n // size
    return whole, n - whole * size


def sort_rows(n: int) -> None:
    for i in range(2, n + 1):
        row = rows[i]
        j = i - 1
        while j >= 1:
            if rows[j][0] <= row[0]:
                break
            rows[j + 1] = rows[j]
            j -= 1
        rows[j + 1] = row


def main() -> None:
    h = 0
    for _ in range(6):
        for i in range(1, 801):
            number = next_id()
            rows[i] = (number, i, state_of(number))
        sort_rows(800)
        for i in range(1, 80001):
            whole, rest = split(rows[i % 800 + 1][0], 12)
            if state_of(whole) == "A" or rest > 9:
                h = (h * 7 + whole + rest) % 1000003
    print("classic", h, rows[400][1])


main()
