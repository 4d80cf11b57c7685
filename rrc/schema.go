package rrc

import (
	"iter"
	"strings"

	"github.com/umtslab/umtslab/rrc/internal/schema"
	"github.com/umtslab/umtslab/rrc/internal/tree"
)

// Schema yields the full name of each field that m can have, and in words the
// texts that it takes. The first item stands for all of a list, and the fields
// of a type are listed only where it first occurs.
func (m *Message) Schema() iter.Seq2[string, string] {
	return func(yield func(name, form string) bool) {
		l := lister{yield, map[*schema.Type]string{}}
		for _, scope := range m.scopes() {
			if !l.parts("", scope.Type) {
				return
			}
		}
	}
}

type lister struct {
	yield func(name, form string) bool
	// listed gives the field under which a type's parts have been listed.
	listed map[*schema.Type]string
}

func (l lister) parts(prefix string, t *schema.Type) bool {
	for i := range countParts(t) {
		name, part := prefix+t.PartName(i), t.Part(i)
		form := formOf(part)
		first, repeated := l.listed[part]
		if repeated {
			form += ", like " + first
		} else if countParts(part) > 0 {
			l.listed[part] = t.PartName(i)
			if t.Kind == schema.List {
				l.listed[part] = "the items of " + l.listed[t]
			}
		}
		if t.Kind == schema.Sequence && t.Fields[i].Presence != schema.Mandatory {
			form += "; optional"
		}
		if !l.yield(name, form) || !repeated && !l.parts(name+".", part) {
			return false
		}
	}
	return true
}

func countParts(t *schema.Type) int {
	if t.Kind == schema.List && !t.IsDigits() {
		return 1
	}
	return len(t.Fields)
}

func formOf(t *schema.Type) string {
	if t.Kind == schema.Enumerated {
		return strings.Join(t.Names, ", ")
	}
	return tree.Describe(t)
}
