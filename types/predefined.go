package types

// The variables that every program has. They take an instance's first slots.
var (
	Status        = predefined(0, "status", Integer)
	IntFlag       = predefined(1, "int_flag", Integer)
	QuitFlag      = predefined(2, "quit_flag", Integer)
	SQLState      = predefined(3, "SQLSTATE", String)
	SQLErrMessage = predefined(4, "SQLERRMESSAGE", String)
	SQLCA         = predefined(5, "sqlca", RecordOf(
		Field{"sqlcode", Integer},
		Field{"sqlerrm", VarChar(71)},
		Field{"sqlerrp", Char(7)},
		Field{"sqlerrd", &Type{Kind: StaticArrayKind, Size: 6, Elem: BigInt}},
		Field{"sqlawarn", Char(7)},
	))

	// Predefined lists them by slot.
	Predefined = []*Var{Status, IntFlag, QuitFlag, SQLState, SQLErrMessage, SQLCA}
)

// The members of sqlca, by position.
const (
	SQLCode = iota
	SQLErrM
	SQLErrP
	SQLErrD
	SQLAWarn
)

func predefined(slot int, name string, t *Type) *Var {
	return &Var{Decl: Decl{Name: name, Public: true}, Type: t, Storage: Global, Slot: slot}
}
