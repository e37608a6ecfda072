package decimal

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func parse(t testing.TB, s string) Decimal {
	t.Helper()
	d, ok := Parse(s)
	if !ok {
		t.Fatalf("Parse(%q) failed", s)
	}
	return d
}

func rat(d Decimal) *big.Rat {
	r, _ := new(big.Rat).SetString(d.String())
	return r
}

func tenTo(n int) *big.Rat {
	r, _ := new(big.Rat).SetString(fmt.Sprint("1e", n))
	return r
}

func cut(r *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Quo(r.Num(), r.Denom())) }

func roundRat(r *big.Rat, scale int) *big.Rat {
	x := new(big.Rat).Mul(r, tenTo(scale))
	x = cut(x.Add(x, big.NewRat(int64(r.Sign()), 2)))
	return x.Mul(x, tenTo(-scale))
}

func roundRatDigits(r *big.Rat, digits int) *big.Rat {
	whole := len(new(big.Int).Abs(r.Num()).String()) - len(r.Denom().String())
	if new(big.Rat).Abs(r).Cmp(tenTo(whole)) >= 0 {
		whole++
	}
	return roundRat(r, digits-whole)
}

// random favours the edges: runs of 9, 0 and 5, and the limits of a word.
func random(t *testing.T, rng *rand.Rand) Decimal {
	alphabet := []string{"0123456789", "0123456789", "9", "09", "0005", "49", "0001"}[rng.IntN(7)]
	digits := make([]byte, 1+rng.IntN([]int{3, 10, 20, 32}[rng.IntN(4)]))
	for i := range digits {
		digits[i] = alphabet[rng.IntN(len(alphabet))]
	}
	if rng.IntN(10) == 0 {
		edge := new(big.Int).Lsh(big.NewInt(1), []uint{55, 62, 63, 64, 65, 100}[rng.IntN(6)])
		digits = edge.Add(edge, big.NewInt(rng.Int64N(3)-1)).Append(nil, 10)
	}
	spread := []int{0, 2, 10, 45}[rng.IntN(4)]
	return parse(t, fmt.Sprintf("%c%se%d", "+-"[rng.IntN(2)], digits, rng.IntN(2*spread+1)-spread))
}

func TestAgreesWithBigRat(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 15000 {
		a, b, scale, precision := random(t, rng), random(t, rng), rng.IntN(12), 1+rng.IntN(Precision)
		x, y := rat(a), rat(b)
		check := func(op string, got Decimal, want *big.Rat) {
			if got.Digits() > Precision || rat(got).Cmp(want) != 0 {
				t.Fatalf("%s of %v, %v (%d,%d) = %v, want %s", op, a, b, precision, scale, got, want.FloatString(60))
			}
		}
		check("Add", a.Add(b), roundRatDigits(new(big.Rat).Add(x, y), Precision))
		check("Sub", a.Sub(b), roundRatDigits(new(big.Rat).Sub(x, y), Precision))
		check("Mul", a.Mul(b), roundRatDigits(new(big.Rat).Mul(x, y), Precision))
		check("Cmp", FromInt(int64(a.Cmp(b))), big.NewRat(int64(x.Cmp(y)), 1))
		check("Round", a.Round(scale), roundRat(x, scale))
		check("Truncate", a.Truncate(0), cut(x))
		check("RoundDigits", a.RoundDigits(precision), roundRatDigits(x, precision))
		check("Trim", a.Trim(), x)
		if q, ok := a.Div(b); ok {
			exact := new(big.Rat).Quo(x, y)
			check("Div", q, roundRatDigits(exact, Precision))
			rounded, _ := a.DivRound(b, scale)
			check("DivRound", rounded, rat(q.Round(scale)))
			r, _ := a.Rem(b)
			check("Rem", r, exact.Sub(x, exact.Mul(cut(exact), y)))
		} else if y.Sign() != 0 {
			t.Fatalf("%v / %v is not ok", a, b)
		}
		want := roundRat(x, scale)
		fixed, ok := a.Fix(precision, scale)
		if fits := new(big.Rat).Abs(want).Cmp(tenTo(precision-scale)) < 0; ok != fits || ok && fixed.String() != want.FloatString(scale) {
			t.Fatalf("%v.Fix(%d, %d) = %v, %v", a, precision, scale, fixed, ok)
		}
		whole := cut(x).Num()
		if n, ok := a.Int64(); ok != (whole.BitLen() < 64) || ok && n != whole.Int64() {
			t.Fatalf("%v.Int64() = %d, %v", a, n, ok)
		}
		if word, ok := a.Pack(); ok && (Unpack(word) != a || word == math.MinInt64) {
			t.Fatalf("%v packs to %x", a, word)
		}
		if f, _ := x.Float64(); a.Float64() != f {
			t.Fatalf("%v.Float64() = %v", a, a.Float64())
		}
	}
}

func TestResults(t *testing.T) {
	d := func(s string) Decimal { return parse(t, s) }
	text := func(d Decimal, ok bool) string {
		if !ok {
			return "fails"
		}
		return d.String()
	}
	for i, c := range [][2]string{
		{d("1.50").Add(d("1")).String(), "2.50"},
		{d("-.05").String(), "-0.05"},
		{FromInt(math.MinInt64).String(), "-9223372036854775808"},
		{FromFloat(0.1+float64(float32(1e-17)), 16).String(), "0.1"},
		{FromFloat(math.Inf(1), 16).String(), "NULL"},
		{Null().Add(d("1")).Mul(d("0")).Neg().Round(-2).Trim().String(), "NULL"},
		{text(d("19").Div(d("4"))), "4.75"},
		{text(d("1").Div(d("1024"))), "0.0009765625"},
		{text(d("1").Div(d("0.0"))), "fails"},
		{text(Null().Div(d("0"))), "NULL"},
		{text(Null().Fix(5, 2)), "NULL"},
		{text(d("2").Pow(100)), "1267650600228229401496703205376"},
		{text(d("-2").Pow(-3)), "-0.125"},
		{text(d("-1.05").Pow(41)), "-7.3919881477308785571736285271129"},
		{text(d("0").Pow(-1)), "fails"},
		{text(d("10").Pow(math.MaxInt32)), "fails"},
		{text(d("2").Sqrt()), "1.4142135623730950488016887242097"},
		{text(d("-2").Sqrt()), "fails"},
		{text(d("1").Exp()), "2.7182818284590452353602874713527"},
		{text(d("10").Ln()), "2.3025850929940456840179914546844"},
		{text(d("1").Ln()), "0"},
		{text(d("6.25").PowReal(d("1.5"))), "15.625"},
		{text(d("-8").PowReal(d("0.5"))), "fails"},
		{text(Parse("1e99999")), "fails"},
		{text(Parse("1e")), "fails"},
		{text(Parse("-.")), "fails"},
		{text(Parse("1 ")), "fails"},
		{text(Parse("0." + strings.Repeat("9", 99))), "1.0000000000000000000000000000000"},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %s, want %s", i, c[0], c[1])
		}
	}
}

func TestArithmeticDoesNotAllocate(t *testing.T) {
	a, b := parse(t, "12345678901234567890123.45"), parse(t, "98765432109876543210.987")
	if n := testing.AllocsPerRun(10, func() {
		q, _ := a.Mul(b).Add(a).Div(b)
		_, _ = q.Fix(32, 2)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range []string{"0", "-1.50", ".5e-3", "5.", "1E+5", "123456789012345678901234567890125", "1e9999", "1..2"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		d, ok := Parse(s)
		if !ok {
			return
		}
		if want, ok := new(big.Rat).SetString(s); !ok || rat(d).Cmp(roundRatDigits(want, Precision)) != 0 {
			t.Errorf("Parse(%q) = %v", s, d)
		}
	})
}

// BenchmarkLedger prices a line, taxes it and adds it to a packed total.
func BenchmarkLedger(b *testing.B) {
	price, rate, total := New(1999, -2), New(825, -4), int64(0)
	for b.Loop() {
		net := price.Mul(FromInt(3))
		tax, _ := net.Mul(rate).Fix(16, 2)
		sum, _ := Unpack(total).Add(net).Sub(tax).Fix(16, 2)
		total, _ = sum.Pack()
	}
}
