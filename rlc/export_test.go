package rlc

// StartAt makes a new entity number both directions from sn.
func (a *AM) StartAt(sn SN) {
	p := position(sn)
	a.vtS, a.vtA, a.vrR, a.rx.next = p, p, p, p
}

// Configurations returns how many ciphering configurations the receiver keeps.
func (a *AM) Configurations() int { return len(a.rx.epochs) }
