// Package types describes BDL's types, attributes, signatures and symbols.
//
// A Type is immutable once its declaration has been checked, so instances on
// several goroutines share it.
package types

// Kind is a family of types.
type Kind uint8

// The kinds. Their order matters to the predicates below.
const (
	NullKind Kind = iota // the literal NULL
	BooleanKind
	TinyIntKind
	SmallIntKind
	IntegerKind
	BigIntKind
	SmallFloatKind
	FloatKind
	DecimalKind
	MoneyKind
	CharKind
	VarCharKind
	StringKind
	DateKind
	DateTimeKind
	IntervalKind
	TextKind
	ByteKind
	RecordKind
	StaticArrayKind
	DynamicArrayKind
	DictionaryKind
	FunctionKind
	InterfaceKind
	ObjectKind
	AnyKind // known only at run time; a value never has it
)

// Unit is a field of a DATETIME or an INTERVAL.
type Unit uint8

// The units, from the largest.
const (
	Year Unit = iota
	Month
	Day
	Hour
	Minute
	Second
	Fraction
)

// Floating is the Scale of a DECIMAL(p).
const Floating = -1

// Limits on declared sizes.
const (
	MaxPrecision   = 32
	MaxCharSize    = 65534
	MaxStaticArray = 65535
)

// Type is a BDL type.
type Type struct {
	Kind Kind
	// From and To are the first and last field of a DATETIME or an INTERVAL.
	From, To Unit
	// Size is the length of a CHAR, VARCHAR or static array, the precision of a
	// DECIMAL or MONEY, or the digits of an INTERVAL's first field.
	Size int
	// Scale is the places of a DECIMAL or MONEY, or the digits of a FRACTION.
	Scale int
	// Elem is a collection's element. An array of several dimensions is an
	// array of arrays.
	Elem    *Type
	Fields  []Field    // of a record
	Sig     *Signature // of a function type
	Class   string     // of an object, as its package spells it: "base.Channel"
	Like    string     // "db:table.*" for a RECORD LIKE
	Named   *Named     // the TYPE that declared it, or nil
	Methods *MethodSet // of a named record or an interface
	// Attrs holds the attributes of the declaration that uses the type (a
	// variable, member, parameter or result), then those of the TYPE.
	Attrs Attrs
}

// Field is a member of a record. Its attributes are those of its type.
type Field struct {
	Name string // as declared
	Type *Type
}

// MethodSet lists methods in declared order. It is shared by every use of a type.
type MethodSet struct{ List []*Func }

// The types that take no arguments.
var (
	Null       = &Type{Kind: NullKind}
	Boolean    = &Type{Kind: BooleanKind}
	TinyInt    = &Type{Kind: TinyIntKind}
	SmallInt   = &Type{Kind: SmallIntKind}
	Integer    = &Type{Kind: IntegerKind}
	BigInt     = &Type{Kind: BigIntKind}
	SmallFloat = &Type{Kind: SmallFloatKind}
	Float      = &Type{Kind: FloatKind}
	String     = &Type{Kind: StringKind}
	Date       = &Type{Kind: DateKind}
	Text       = &Type{Kind: TextKind}
	Byte       = &Type{Kind: ByteKind}
	Any        = &Type{Kind: AnyKind}

	// Number is DECIMAL(32), the type of a computed decimal.
	Number = &Type{Kind: DecimalKind, Size: MaxPrecision, Scale: Floating}
	// Timestamp is DATETIME YEAR TO FRACTION(5).
	Timestamp = &Type{Kind: DateTimeKind, From: Year, To: Fraction, Scale: 5}
	// Strings is DYNAMIC ARRAY OF STRING.
	Strings = &Type{Kind: DynamicArrayKind, Elem: String}
)

// Decimal is DECIMAL(precision, scale); scale may be [Floating].
func Decimal(precision, scale int) *Type {
	return &Type{Kind: DecimalKind, Size: precision, Scale: scale}
}

// Money is MONEY(precision, scale).
func Money(precision, scale int) *Type { return &Type{Kind: MoneyKind, Size: precision, Scale: scale} }

// Char is CHAR(size).
func Char(size int) *Type { return &Type{Kind: CharKind, Size: size} }

// VarChar is VARCHAR(size).
func VarChar(size int) *Type { return &Type{Kind: VarCharKind, Size: size} }

// DateTime is DATETIME from TO to; scale counts only when to is [Fraction].
func DateTime(from, to Unit, scale int) *Type {
	if to != Fraction {
		scale = 0
	}
	return &Type{Kind: DateTimeKind, From: from, To: to, Scale: scale}
}

// Interval is INTERVAL from(precision) TO to; scale counts only when to is [Fraction].
func Interval(from Unit, precision int, to Unit, scale int) *Type {
	t := DateTime(from, to, scale)
	t.Kind, t.Size = IntervalKind, precision
	return t
}

// ArrayOf is DYNAMIC ARRAY OF elem.
func ArrayOf(elem *Type) *Type { return &Type{Kind: DynamicArrayKind, Elem: elem} }

// DictionaryOf is DICTIONARY OF elem.
func DictionaryOf(elem *Type) *Type { return &Type{Kind: DictionaryKind, Elem: elem} }

// RecordOf is a record without a name.
func RecordOf(fields ...Field) *Type { return &Type{Kind: RecordKind, Fields: fields} }

// Object is the type of a class's objects.
func Object(class string) *Type { return &Type{Kind: ObjectKind, Class: class} }

// With gives t as used by a declaration that has attributes of its own.
func (t *Type) With(attrs Attrs) *Type {
	if len(attrs) == 0 {
		return t
	}
	derived := *t
	derived.Attrs = append(attrs[:len(attrs):len(attrs)], t.Attrs...)
	return &derived
}

// IsInteger reports a whole-number type; BOOLEAN is one.
func (t *Type) IsInteger() bool { return t.Kind >= BooleanKind && t.Kind <= BigIntKind }

// IsFloat reports FLOAT and SMALLFLOAT.
func (t *Type) IsFloat() bool { return t.Kind == FloatKind || t.Kind == SmallFloatKind }

// IsDecimal reports DECIMAL and MONEY.
func (t *Type) IsDecimal() bool { return t.Kind == DecimalKind || t.Kind == MoneyKind }

// IsNumeric reports integers, floats and decimals.
func (t *Type) IsNumeric() bool { return t.Kind >= BooleanKind && t.Kind <= MoneyKind }

// IsCharacter reports CHAR, VARCHAR and STRING.
func (t *Type) IsCharacter() bool { return t.Kind >= CharKind && t.Kind <= StringKind }

// IsLob reports TEXT and BYTE.
func (t *Type) IsLob() bool { return t.Kind == TextKind || t.Kind == ByteKind }

// IsScalar reports a primitive type, TEXT, BYTE and the literal NULL included.
func (t *Type) IsScalar() bool { return t.Kind <= ByteKind }

// IsArray reports static and dynamic arrays.
func (t *Type) IsArray() bool { return t.Kind == StaticArrayKind || t.Kind == DynamicArrayKind }

// IsComposite reports records, arrays and dictionaries.
func (t *Type) IsComposite() bool { return t.Kind >= RecordKind && t.Kind <= DictionaryKind }

// IsCopied reports records and static arrays, which assignment copies part by part.
func (t *Type) IsCopied() bool { return t.Kind == RecordKind || t.Kind == StaticArrayKind }

// FieldIndex finds a member by name in any letter case, or gives -1.
func (t *Type) FieldIndex(name string) int {
	for i := range t.Fields {
		if SameName(t.Fields[i].Name, name) {
			return i
		}
	}
	return -1
}

// Method finds a method by name in any letter case, or gives nil.
func (t *Type) Method(name string) *Func {
	if t.Methods == nil {
		return nil
	}
	for _, m := range t.Methods.List {
		if SameName(m.Name, name) {
			return m
		}
	}
	return nil
}

// Invalid stands for a type whose fault has been reported.
var Invalid = Object("invalid type")

// IsInvalid reports [Invalid], under any name.
func (t *Type) IsInvalid() bool { return t.Class == Invalid.Class }
