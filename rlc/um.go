package rlc

import (
	"slices"
	"time"

	"github.com/umtslab/umtslab/phy"
	"github.com/umtslab/umtslab/rlc/internal/pdu"
	"github.com/umtslab/umtslab/sdr"
)

// UMConfig configures an unacknowledged mode entity. The zero value suits a
// signalling radio bearer.
type UMConfig struct {
	// TxLI15 and RxLI15 select 15-bit length indicators, which PDUs of more than 125 octets need.
	TxLI15, RxLI15 bool
	// AlternativeE selects the alternative interpretation of the E bit (clause 9.2.2.5).
	AlternativeE bool
	// MidStream is for a receiver that joins a CCCH already in use: it delivers
	// nothing until it has seen where an SDU starts.
	MidStream bool
	// TimerDiscard limits how long an SDU waits, unless it is 0.
	TimerDiscard time.Duration
}

const (
	maxUMOctetsLI7 = 125
	// maxUMBacklog keeps an activation time unambiguous among held PDUs.
	maxUMBacklog = int(umModulus) / 2
)

// UM is a transmitting and a receiving unacknowledged mode entity (clause 11.2).
// MAC chooses the size of each PDU.
type UM struct {
	entity
	vrUS position
}

// NewUM returns an unacknowledged mode entity.
func NewUM(c UMConfig) *UM {
	u := &UM{entity: newEntity(umModulus)}
	u.timerDiscard = c.TimerDiscard
	u.queue.format = pdu.Format{LIOctets: liOctets(c.TxLI15), Bare: c.AlternativeE}
	u.rx.format = pdu.Format{LIOctets: liOctets(c.RxLI15), Bare: c.AlternativeE}
	u.rx.lost = c.MidStream
	return u
}

func liOctets(li15 bool) int {
	if li15 {
		return 2
	}
	return 1
}

// Idle reports whether every SDU has been confirmed or discarded.
func (u *UM) Idle() bool { return u.queue.empty() }

// Tick runs Timer_Discard (clause 11.2.4.3).
func (u *UM) Tick(now sdr.Time) {
	for !u.queue.empty() && !u.queue.owes() && u.queue.sdus[0].timerDiscard.expired(now) {
		if u.queue.offset > 0 {
			// The gap makes the receiver drop the part that it has.
			u.vtS++
			u.queue.afterDiscard = true
		}
		u.report(Discarded, u.queue.pop())
	}
}

// Occupancy implements [mac.Source].
func (u *UM) Occupancy(now sdr.Time, f phy.TransportFormat) (pdus, bits int) {
	u.Tick(now)
	if u.stopped || !u.canSend(f.BlockBits) {
		return 0, 0
	}
	pdus, octets := u.queue.measure(f.BlockBits/8, int(min(position(f.Blocks), u.suspendAt-u.vtS)))
	return pdus, 8 * octets
}

// Pull implements [mac.Source].
func (u *UM) Pull(now sdr.Time, f phy.TransportFormat) phy.BlockSet {
	pdus, _ := u.Occupancy(now, f)
	set := make(phy.BlockSet, pdus)
	for i := range set {
		c := u.queue.next(f.BlockBits / 8)
		set[i] = u.emit(u.vtS, c.Data, f.BlockBits/8)
		u.vtS++
		u.report(Confirmed, c.ended...)
	}
	u.vtA = u.vtS
	return set
}

// Receive takes a PDU from MAC. One that is invalid counts as lost.
func (u *UM) Receive(_ sdr.Time, b phy.Block) {
	data, ok := u.accept(b)
	if !ok {
		return
	}
	sn, _, err := u.rx.format.DecodeHeader(data)
	if err != nil || !fitsLI(u.rx.format, len(data)) {
		u.rx.invalid++
		return
	}
	at := umModulus.from(u.vrUS, sn)
	u.vrUS = at + 1
	if u.rx.waiting() < maxUMBacklog {
		u.rx.push(arrival{at: at, data: slices.Clone(data)})
	}
}

// Reestablish starts a side afresh, with its HFN from start (clause 9.7.7).
func (u *UM) Reestablish(side Side, start START) {
	if side&Tx != 0 {
		if u.queue.offset > 0 {
			u.report(Discarded, u.queue.pop())
		}
		u.queue.afterDiscard = false
		u.restartTx(pdu.HFN(start))
	}
	if side&Rx != 0 {
		u.vrUS = 0
		u.restartRx(pdu.HFN(start))
	}
}

func (u *UM) canSend(bits int) bool { return validPDUSize(bits) && fitsLI(u.queue.format, bits/8) }

func fitsLI(f pdu.Format, octets int) bool { return f.LIOctets == 2 || octets <= maxUMOctetsLI7 }
