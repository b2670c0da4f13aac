package image

import "reflect"

// AppendOptions appends the fields of a struct that are numbers and not zero, each
// as its name and 8 bytes, and then an empty name. So a new option is kept without
// a word here, and an old disk lacks only options that it did not use.
func AppendOptions[T any](dst []byte, options T) []byte {
	v := reflect.ValueOf(options)
	for i := range v.NumField() {
		switch f, name := v.Field(i), v.Type().Field(i).Name; {
		case f.IsZero():
		case f.CanInt():
			dst = AppendLong(AppendBytes(dst, name), f.Int())
		case f.CanUint():
			dst = AppendLong(AppendBytes(dst, name), int64(f.Uint()))
		case f.CanFloat():
			dst = AppendFloats(AppendBytes(dst, name), f.Float())
		}
	}
	return AppendBytes(dst, "")
}

// ReadOptions reads what AppendOptions made.
func ReadOptions[T any](r *Reader) (options T) {
	v := reflect.ValueOf(&options).Elem()
	for name := r.Bytes(); len(name) > 0; name = r.Bytes() {
		switch f := v.FieldByName(string(name)); {
		case !r.Require(f.CanSet()):
		case f.CanInt():
			f.SetInt(r.Long())
		case f.CanUint():
			f.SetUint(uint64(r.Long()))
		case r.Require(f.CanFloat()):
			f.SetFloat(r.Float())
		}
	}
	return options
}
