package player

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/umtslab/umtslab/internal/scenario"
	"github.com/umtslab/umtslab/sdr"
)

// either waits for the message that picks a branch, and puts the branch after the present step.
// The message itself is left for the branch's first step to judge.
func (p *pass) either(v scenario.Either) error {
	branches := slices.DeleteFunc(slices.Clone(v.Branches), func(b scenario.Branch) bool { return !p.applies(b[0]) })
	if len(branches) == 0 {
		return skipped("no branch applies to this handset or mode")
	}
	var names []string
	var deadline sdr.Time
	var wait time.Duration
	for _, b := range branches {
		head := b.Head()
		head.Optional = v.Optional
		w := p.window(head)
		names, deadline, wait = append(names, head.Kind.Name), max(deadline, w.deadline()), max(wait, w.within)
	}
	expected := strings.Join(slices.Compact(names), " or ")

	var chosen scenario.Branch
	came, err := p.until(deadline, func() bool {
		chosen = p.pick(branches)
		return chosen != nil || len(p.inbox) > 0
	})
	switch {
	case err != nil:
		return err
	case chosen != nil:
		p.splice(chosen)
		return nil
	case v.Optional && came:
		return skipped(p.inbox[0].name + " came first")
	case v.Optional:
		return skipped("none came")
	case came:
		return p.inbox[0].inPlaceOf(expected)
	}
	return p.absent("message", expected, wait)
}

// pick returns the branch for the earliest message that has one. Of several, it is the first
// whose cell and fields are right, or else the first, which will say what is wrong.
func (p *pass) pick(branches []scenario.Branch) scenario.Branch {
	type candidate struct {
		branch scenario.Branch
		at     sdr.Time
		misfit int
	}
	var candidates []candidate
	for _, b := range branches {
		head := b.Head()
		h, ok := p.pending(head)
		if !ok {
			continue
		}
		c := candidate{branch: b, at: h.at}
		if p.fits(head, h) != nil {
			c.misfit = 1
		}
		candidates = append(candidates, c)
	}
	if candidates == nil {
		return nil
	}
	return slices.MinFunc(candidates, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.at, b.at), a.misfit-b.misfit) }).branch
}

// splice makes a branch the next steps. Those without a label take that of the present step.
func (p *pass) splice(b scenario.Branch) {
	b = slices.Clone(b)
	for i := range b {
		b[i].Label = cmp.Or(b[i].Label, p.steps[p.next].Label)
	}
	p.steps = slices.Insert(p.steps, p.next+1, b...)
}
