from math import sqrt


def stays(a: float, b: float) -> bool:
    x = y = 0.0
    for _ in range(100):
        x, y = x * x - y * y + a, 2 * x * y + b
        if x * x + y * y > 4:
            return False
    return True


def main() -> None:
    plate = [[0.0] * 101 for _ in range(101)]
    after = [[0.0] * 101 for _ in range(101)]
    total, inside = 0.0, 0
    for x in range(1, 101):
        plate[x][1] = 100.0
    for _ in range(80):
        for x in range(2, 100):
            for y in range(2, 100):
                after[x][y] = (plate[x - 1][y] + plate[x + 1][y] + plate[x][y - 1] + plate[x][y + 1]) * 0.25
        for x in range(2, 100):
            for y in range(2, 100):
                plate[x][y] = after[x][y]
                total += sqrt(after[x][y])
    for x in range(-128, 33):
        for y in range(-64, 65):
            if stays(x / 64, y / 64):
                inside += 1
    print("floats", int(total), inside)


main()
