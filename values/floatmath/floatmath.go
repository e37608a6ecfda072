// Package floatmath gives the elementary functions of FLOAT, rounded to the
// nearest float in all but the rarest cases. Go's own are often one or more
// units off in the last place, where the C library, and so Genero, is not.
// Arguments of extreme size are left to Go's functions.
package floatmath

import (
	"math"
	"sync"
)

// Each constant is a sum of floats.
var (
	halfPi = [...]float64{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}
	ln2    = [...]float64{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56, 0x1.7b57a079a1934p-111}
)

var inverseFactorials = sync.OnceValue(func() []pair {
	list := make([]pair, 22)
	list[0] = of(1)
	for n := 1; n < len(list); n++ {
		list[n] = list[n-1].over(of(float64(n)))
	}
	return list
})

// series sums x^i / (first + i*step)! for small x. Only the large terms need pairs.
func series(x pair, first, step int) pair {
	const lastLarge = 8
	factors, tail := inverseFactorials(), 0.0
	n := first + (len(factors)-1-first)/step*step
	for ; n > lastLarge; n -= step {
		tail = tail*x.hi + factors[n].hi
	}
	sum := of(tail)
	for ; n >= first; n -= step {
		sum = sum.times(x).plus(factors[n])
	}
	return sum
}

// reduce takes the nearest multiple of a period from x.
func reduce(x pair, period [3]float64) (rest pair, multiple int) {
	k := math.Round(x.hi / period[0])
	for _, part := range period {
		product := of(-k).times(of(part))
		x = x.plus(of(product.hi)).plus(of(product.lo))
	}
	return x, int(k)
}

// sine gives the sine of an angle plus some quarter turns.
func sine(x float64, quarters int) pair {
	rest, k := reduce(of(x), halfPi)
	k += quarters
	result := series(rest.times(rest).negated(), 1-k&1, 2)
	if k&1 == 0 {
		result = result.times(rest)
	}
	if k&2 != 0 {
		return result.negated()
	}
	return result
}

func within(x, least, most float64) bool { return math.Abs(x) > least && math.Abs(x) < most }

func isAngle(x float64) bool { return within(x, 1e-100, 1e9) }

// Sin gives the sine.
func Sin(x float64) float64 {
	if !isAngle(x) {
		return math.Sin(x)
	}
	return sine(x, 0).hi
}

// Cos gives the cosine.
func Cos(x float64) float64 {
	if !isAngle(x) {
		return math.Cos(x)
	}
	return sine(x, 1).hi
}

// Tan gives the tangent.
func Tan(x float64) float64 {
	if !isAngle(x) {
		return math.Tan(x)
	}
	return sine(x, 0).over(sine(x, 1)).hi
}

// angle improves Go's angle of a point by one step of Newton's method.
func angle(y, x pair) float64 {
	near := math.Atan2(y.hi, x.hi)
	if !within(x.hi, 1e-100, 1e100) || !within(y.hi, 1e-100, 1e100) {
		return near
	}
	sin, cos := sine(near, 0), sine(near, 1)
	return near + y.times(cos).plus(x.times(sin).negated()).hi/(x.hi*cos.hi+y.hi*sin.hi)
}

// side gives the square root of 1 - x².
func side(x float64) pair { return of(1).plus(of(x)).times(of(1).plus(of(-x))).sqrt() }

// Asin gives the arc sine.
func Asin(x float64) float64 { return angle(of(x), side(x)) }

// Acos gives the arc cosine.
func Acos(x float64) float64 { return angle(side(x), of(x)) }

// Atan gives the arc tangent.
func Atan(x float64) float64 { return angle(of(x), of(1)) }

// Atan2 gives the angle of the point (x, y).
func Atan2(y, x float64) float64 { return angle(of(y), of(x)) }

// maxExponent keeps both floats of a power of e in range.
const maxExponent = 650

func exp(x pair) pair {
	rest, k := reduce(x, ln2)
	power, scale := series(rest, 0, 1), math.Ldexp(1, k)
	return pair{power.hi * scale, power.lo * scale}
}

// Exp gives e to the power of x.
func Exp(x float64) float64 {
	if !within(x, 0, maxExponent) {
		return math.Exp(x)
	}
	return exp(of(x)).hi
}

// log improves Go's logarithm by one step of Newton's method.
func log(x float64) pair {
	near := math.Log(x)
	if !within(near, 0, maxExponent) {
		return of(near)
	}
	power := exp(of(near))
	return normal(near, of(x).plus(power.negated()).hi/power.hi)
}

// Log gives the natural logarithm.
func Log(x float64) float64 { return log(x).hi }

// Pow gives x to the power of y.
func Pow(x, y float64) float64 {
	near := math.Pow(x, y)
	if y == 2 || !within(near, 1e-280, 1e280) || !within(x, 1e-280, 1e280) || !within(y, 0, 1e9) {
		return near
	}
	return math.Copysign(exp(log(math.Abs(x)).times(of(y))).hi, near)
}
