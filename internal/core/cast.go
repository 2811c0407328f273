package core

import "unsafe"

// Cast converts a pointer between an internal type and the public type that stands
// for it, in either direction. The pairs are Regexp, Set, Error, SetError and efun.Library.
//
// The public types are declared as structs of their own, so that their documentation shows
// no internal name. Go does not convert between structs whose unexported fields belong to
// different packages, and a copy would cost an allocation and lose the identity of a cached
// pattern. So each pair has the same memory layout, which a test in package public checks.
func Cast[To, From any](p *From) *To { return (*To)(unsafe.Pointer(p)) }
