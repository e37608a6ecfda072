package util

import (
	"math"
	"math/rand/v2"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/floatmath"
)

// dice is an instance's generator. Its zero value is the fixed first seed.
type dice struct{ rand.PCG }

func unary(f func(float64) float64) builtins.Direct {
	return func(_ *values.Locale, x, _, _ values.Cell) (values.Cell, error) {
		return values.Float(f(x.Float())), nil
	}
}

func binaryOf(f func(x, y float64) float64) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		if c.IsNull(0) || c.IsNull(1) {
			return c.Return(values.Null())
		}
		return c.Return(values.Float(f(c.Float(0), c.Float(1))))
	}
}

var mathClass = &builtins.Class{
	Name: "Math",
	Doc:  "Functions of FLOAT. Angles are in radians, and an argument outside a function's domain gives NULL.",
	Static: []builtins.Func{
		{Sig: "sqrt(x FLOAT) RETURNS FLOAT", Doc: "Gives the square root.", Direct: unary(math.Sqrt)},
		{Sig: "pow(x FLOAT, y FLOAT) RETURNS FLOAT", Doc: "Gives `x` to the power of `y`.", Run: binaryOf(floatmath.Pow)},
		{Sig: "exp(x FLOAT) RETURNS FLOAT", Doc: "Gives e to the power of `x`.", Direct: unary(floatmath.Exp)},
		{Sig: "log(x FLOAT) RETURNS FLOAT", Doc: "Gives the natural logarithm.", Direct: unary(floatmath.Log)},
		{Sig: "sin(x FLOAT) RETURNS FLOAT", Doc: "Gives the sine.", Direct: unary(floatmath.Sin)},
		{Sig: "cos(x FLOAT) RETURNS FLOAT", Doc: "Gives the cosine.", Direct: unary(floatmath.Cos)},
		{Sig: "tan(x FLOAT) RETURNS FLOAT", Doc: "Gives the tangent.", Direct: unary(floatmath.Tan)},
		{Sig: "asin(x FLOAT) RETURNS FLOAT", Doc: "Gives the arc sine.", Direct: unary(floatmath.Asin)},
		{Sig: "acos(x FLOAT) RETURNS FLOAT", Doc: "Gives the arc cosine.", Direct: unary(floatmath.Acos)},
		{Sig: "atan(x FLOAT) RETURNS FLOAT", Doc: "Gives the arc tangent.", Direct: unary(floatmath.Atan)},
		{Sig: "atan2(y FLOAT, x FLOAT) RETURNS FLOAT", Doc: "Gives the angle of the point (x, y).", Run: binaryOf(floatmath.Atan2)},
		{
			Sig:    "toDegrees(x FLOAT) RETURNS FLOAT",
			Doc:    "Converts radians to degrees.",
			Direct: unary(func(x float64) float64 { return x * 180 / math.Pi }),
		}, {
			Sig:    "toRadians(x FLOAT) RETURNS FLOAT",
			Doc:    "Converts degrees to radians.",
			Direct: unary(func(x float64) float64 { return x / 180 * math.Pi }),
		}, {
			Sig: "pi() RETURNS FLOAT",
			Doc: "Gives π.",
			Run: func(c *builtins.Call) error { return c.Return(values.Float(math.Pi)) },
		}, {
			Sig: "rand(max INTEGER) RETURNS INTEGER",
			Doc: "Gives a number from 0 to `max` - 1. Until `srand`, every run has the same sequence. It is not for secrets.",
			Run: func(c *builtins.Call) error {
				return c.Return(values.Int(rand.New(builtins.State[dice](c.Host)).IntN(max(c.Int(0), 1))))
			},
		}, {
			Sig: "srand()",
			Doc: "Starts a sequence that differs from run to run.",
			Run: func(c *builtins.Call) error {
				builtins.State[dice](c.Host).Seed(rand.Uint64(), rand.Uint64())
				return nil
			},
		},
	},
}
