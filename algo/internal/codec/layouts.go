package codec

import "reflect"

// layout shows a Codec every field of a T.
type layout[T any] func(*Codec, *T)

func (layout[T]) isLayout() {}

// layouts lets packages offer their private fields to a snapshot without exporting a name for that.
var layouts = map[reflect.Type]interface{ isLayout() }{}

// Declare gives a type its layout. The type's package calls it from init.
func Declare[T any](fields func(*Codec, *T)) { layouts[reflect.TypeFor[T]()] = layout[T](fields) }

// Declared takes a value whose type has a layout.
func Declared[T any](c *Codec, value *T) { layouts[reflect.TypeFor[T]()].(layout[T])(c, value) }

// Pointer takes a pointer that may be nil.
func Pointer[T any](c *Codec, pointer **T, fields func(*Codec, *T)) {
	isSet := *pointer != nil
	Bool(c, &isSet)
	if !isSet {
		return
	}
	if c.Reads() {
		*pointer = new(T)
	}
	fields(c, *pointer)
}

// Each takes a short list, an element at a time.
func Each[T any](c *Codec, list *[]T, fields func(*Codec, *T)) {
	allocate(c, list, blockBits)
	for i := 0; i < len(*list) && c.err == nil; i++ {
		fields(c, &(*list)[i])
	}
}

// Plain takes a small value of exported structs, slices, strings, booleans, ints and floats. It finds the
// fields by itself, and unlike JSON it keeps every one of them exactly.
func Plain[T any](c *Codec, value *T) { c.plain(reflect.ValueOf(value).Elem()) }

func (c *Codec) plain(value reflect.Value) {
	switch value.Kind() {
	case reflect.Struct:
		for _, field := range value.Fields() {
			c.plain(field)
		}
	case reflect.Slice:
		length, isNil := c.length(value.Len(), value.IsNil(), blockBits)
		if c.Reads() && !isNil {
			value.Set(reflect.MakeSlice(value.Type(), length, length))
		}
		for i := 0; i < length && c.err == nil; i++ {
			c.plain(value.Index(i))
		}
	case reflect.String:
		through(c, value.String(), String, value.SetString)
	case reflect.Bool:
		through(c, value.Bool(), Bool, value.SetBool)
	case reflect.Int:
		through(c, value.Int(), Int, value.SetInt)
	case reflect.Float64:
		through(c, value.Float(), Float, value.SetFloat)
	default:
		panic("codec: no layout for " + value.Type().String())
	}
}

// through takes a copy of a value, and hands back what has been read.
func through[T any](c *Codec, value T, fields func(*Codec, *T), set func(T)) {
	fields(c, &value)
	if c.Reads() {
		set(value)
	}
}
