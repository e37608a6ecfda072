package db

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func TestTheShortWayStoresWhatTheGeneralOneDoes(t *testing.T) {
	locale, err := values.NewLocale(func(string) string { return "" })
	if err != nil {
		t.Fatal(err)
	}
	s, random := &Session{env: Env{Locale: locale}}, rand.New(rand.NewPCG(1, 2))
	kinds := []*types.Type{
		types.Integer, types.BigInt, types.String, types.VarChar(10), types.VarChar(9), types.Date,
		types.Decimal(6, 2), types.Decimal(16, 2), types.Decimal(32, 10), types.Decimal(5, 0), types.Decimal(8, types.Floating), nil,
	}
	taken := 0
	for range 200_000 {
		n := random.Int64() >> random.IntN(64) * int64(1-2*random.IntN(2))
		native := [...]driver.Value{
			{Kind: driver.BigInt, N: n},
			{Kind: driver.Float, N: int64(math.Float64bits(float64(n) / math.Pow10(random.IntN(12))))},
			{Kind: driver.Text, Bytes: fmt.Appendf(nil, "%04d-%02d-%02d", random.IntN(11000), random.IntN(14), random.IntN(33))},
		}[random.IntN(3)]
		column, to := kinds[random.IntN(len(kinds))], kinds[random.IntN(len(kinds)-1)]
		short, fits := direct(&native, column, to)
		if !fits {
			continue
		}
		taken++
		general := values.NewRef(to)
		err := s.storeValue(&native, column, general)
		if err != nil || short.N != general.Get().N || short.Str() != general.Get().Str() {
			t.Fatalf("%+v of a %v into a %v: %v, but generally %v, %v", native, column, to, short, general.Get().Cell, err)
		}
	}
	if taken < 10_000 {
		t.Errorf("the short way was taken only %d times", taken)
	}
}
