def main() -> None:
    d = {}
    total = 0
    for i in range(1, 1000001):
        d[f"key-{i}"] = i
    for i in range(1, 1000001):
        total += d[f"key-{i}"]
    for i in range(1, 1000001):
        del d[f"key-{i}"]
    print("million", total, len(d))


main()
