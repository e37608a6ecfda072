package floatmath

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// taylor sums sign^i * x^(first+i*step) / (first+i*step)! with 400 bits.
func taylor(x *big.Float, first, step int, sign float64) *big.Float {
	sum, term := precise(0), precise(1)
	for n := range 250 {
		if n >= first && (n-first)%step == 0 {
			sum.Add(sum, term)
			term.Mul(term, precise(sign))
		}
		term.Quo(term.Mul(term, x), precise(float64(n+1)))
	}
	return sum
}

func precise(x float64) *big.Float { return big.NewFloat(x).SetPrec(400) }

func exactSin(x *big.Float) *big.Float { return taylor(x, 1, 2, -1) }
func exactCos(x *big.Float) *big.Float { return taylor(x, 0, 2, -1) }
func exactExp(x *big.Float) *big.Float { return taylor(x, 0, 1, 1) }
func exactTan(x *big.Float) *big.Float { return precise(0).Quo(exactSin(x), exactCos(x)) }

func TestResultsAreTheNearestFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		x := (random.Float64() - 0.5) * 40
		for name, c := range map[string]struct {
			got  float64
			want *big.Float
		}{
			"sin": {Sin(x), exactSin(precise(x))}, "cos": {Cos(x), exactCos(precise(x))},
			"tan": {Tan(x), exactTan(precise(x))}, "exp": {Exp(x), exactExp(precise(x))},
			"cube": {Pow(x, 3), precise(0).Mul(precise(x), precise(0).Mul(precise(x), precise(x)))},
		} {
			if want, _ := c.want.Float64(); c.got != want {
				t.Errorf("%s(%v) = %v, want %v", name, x, c.got, want)
			}
		}
		// An inverse is right if the argument lies between the images of its two halfway points.
		x = random.Float64()
		for name, c := range map[string]struct {
			got     float64
			forward func(*big.Float) *big.Float
		}{"asin": {Asin(x), exactSin}, "acos": {Acos(x), exactCos}, "atan": {Atan(x), exactTan}, "log": {Log(x), exactExp}} {
			side := func(toward float64) int {
				sum := precise(0).Add(precise(c.got), precise(math.Nextafter(c.got, toward)))
				return c.forward(sum.Quo(sum, precise(2))).Cmp(precise(x))
			}
			if side(math.Inf(-1)) == side(math.Inf(1)) {
				t.Errorf("%s(%v) = %v, which is not the nearest float", name, x, c.got)
			}
		}
	}
}

func TestEdges(t *testing.T) {
	for i, c := range [][2]float64{
		{Cos(math.Pi / 2), 6.123233995736766e-17}, {Sin(math.Pi), 1.2246467991473532e-16}, {Sin(0), 0},
		{Asin(1), math.Pi / 2}, {Acos(-1), math.Pi}, {Acos(1), 0}, {Log(1), 0}, {Exp(0), 1}, {Exp(1000), math.Inf(1)},
		{Pow(10, 22), 1e22}, {Pow(-2, 5), -32}, {Pow(0, 0), 1}, {Pow(1, 0.3), 1}, {Pow(81, 0.25), 3}, {Log(0), math.Inf(-1)},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d gives %v, want %v", i, c[0], c[1])
		}
	}
	for i, x := range []float64{Asin(2), Acos(-2), Log(-1), Pow(-2, 0.5), Sin(math.NaN()), Atan(math.NaN()), Exp(math.NaN())} {
		if !math.IsNaN(x) {
			t.Errorf("case %d gives %v outside the domain", i, x)
		}
	}
}
