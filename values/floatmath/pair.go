package floatmath

import "math"

// pair is the sum of two floats, which holds about 106 bits.
type pair struct{ hi, lo float64 }

func of(x float64) pair { return pair{x, 0} }

// normal needs |hi| >= |lo|.
func normal(hi, lo float64) pair {
	sum := hi + lo
	return pair{sum, lo - (sum - hi)}
}

func (a pair) negated() pair { return pair{-a.hi, -a.lo} }

func (a pair) plus(b pair) pair {
	sum := a.hi + b.hi
	part := sum - a.hi
	return normal(sum, (a.hi-(sum-part))+(b.hi-part)+a.lo+b.lo)
}

func (a pair) times(b pair) pair {
	product := float64(a.hi * b.hi) // The conversion forbids fusing it with what follows.
	return normal(product, math.FMA(a.hi, b.hi, -product)+a.hi*b.lo+a.lo*b.hi)
}

func (a pair) over(b pair) pair {
	quotient := a.hi / b.hi
	return normal(quotient, a.plus(b.times(of(-quotient))).hi/b.hi)
}

func (a pair) sqrt() pair {
	root := math.Sqrt(a.hi)
	if root == 0 {
		return pair{}
	}
	return normal(root, a.plus(of(root).times(of(-root))).hi/(2*root))
}
