package ue

import (
	"testing"
	"time"

	"github.com/umtslab/umtslab/internal/ue/sap"
)

func TestIMSIAttachAndDetach(t *testing.T) {
	b := newBench(t)
	b.at("+CFUN=1", "OK")
	b.expect("LOCATION UPDATING REQUEST", "rrc=registration", "update-type=normal", "mobile-identity="+imsi, "n-sd=0")
	b.expect("ATTACH REQUEST", "attach-type=ps")
	b.authenticate(cs)
	b.down(ps, attachAccept, rai1, ptmsi1) // Protection in one domain does nothing for the other.
	b.down(cs, locationAccept, lai1, "17", tmsi1)
	b.expect("TMSI REALLOCATION COMPLETE", "n-sd=2")
	b.accept(ps, "ATTACH COMPLETE", attachAccept, rai1, ptmsi1)
	if b.keys[cs].CK == b.keys[ps].CK {
		t.Error("the domains share a key")
	}

	b.at("+CFUN=0", "")
	b.expect("IMSI DETACH INDICATION", "rrc=detach", "mobile-identity=tmsi:00000001", "n-sd=0")
	b.expect("DETACH REQUEST", "detach-type=ps")
	b.release()
	b.said("OK")
	b.at("+CFUN=1", "OK")
	b.expect("LOCATION UPDATING REQUEST", "update-type=imsi-attach", "lai=001-01-0001", "cksn=2")
}

func TestWithoutATT(t *testing.T) {
	b := newBench(t)
	b.cell.Info[cs] = []byte{0, 0}
	b.updated().at("+CFUN=0", "OK")
	b.at("+CFUN=1", "OK")
	b.silence(time.Hour)
	b.page(cs, 0)
	b.expect("PAGING RESPONSE", "rrc=terminatingInteractiveCall", "mobile-identity="+imsi)
	b.silence(10100 * time.Millisecond)
	if b.aborts != 1 {
		t.Errorf("T3240 aborted %d connections", b.aborts)
	}
}

func TestIMSIDetachWaitsForTheLocationUpdate(t *testing.T) {
	b := newBench(t).class("CC")
	b.at("+CFUN=1", "OK")
	b.expect("LOCATION UPDATING REQUEST")
	b.at("+CFUN=0", "")
	b.authenticate(cs)
	b.down(cs, locationAccept, lai1)
	b.expect("IMSI DETACH INDICATION", "mobile-identity="+imsi)
}

func TestPeriodicUpdating(t *testing.T) {
	b := newBench(t)
	b.cell.Info[cs] = []byte{5, 1}
	b.updated().expectAfter(30*time.Minute, "LOCATION UPDATING REQUEST", "update-type=periodic")
	b.down(cs, locationAccept, lai1)
	b.release()
	b.silence(3 * time.Minute)
	b.cell.Info[cs] = []byte{1, 1}
	b.move(1, 1)
	b.expectAfter(3*time.Minute, "LOCATION UPDATING REQUEST", "update-type=periodic")
}

func TestLocationUpdateCounter(t *testing.T) {
	b := newBench(t)
	b.cell.Info[cs] = []byte{1, 1}
	b.updated().powerCycle()
	b.expect("LOCATION UPDATING REQUEST")
	b.expectAfter(35*time.Second, "LOCATION UPDATING REQUEST", "update-type=imsi-attach") // T3210, then T3211
	b.down(cs, "0504 11")
	b.expectAfter(25*time.Second, "LOCATION UPDATING REQUEST", "mobile-identity=tmsi:00000001") // T3240, then T3211
	b.end(sap.Lost)
	b.expectAfter(15*time.Second, "LOCATION UPDATING REQUEST", "update-type=imsi-attach")
	b.end(sap.Lost)
	b.expectAfter(6*time.Minute, "LOCATION UPDATING REQUEST", "update-type=normal", "mobile-identity="+imsi)
	b.end(sap.Lost)
	b.move(1, 1) // Another cell of the area.
	b.expect("LOCATION UPDATING REQUEST")
}

func TestTMSIReallocation(t *testing.T) {
	b := newBench(t).updated()
	b.page(cs, 1)
	b.expect("PAGING RESPONSE")
	b.secure(cs)
	b.down(cs, "051a", lai1, "05f400000002")
	b.expect("TMSI REALLOCATION COMPLETE")
	b.down(cs, "0518 04")
	b.expect("MM IDENTITY RESPONSE", "mobile-identity=tmsi:00000002")
	b.down(cs, "051a", lai1, "08 0910101032547698")
	b.expect("TMSI REALLOCATION COMPLETE")
	b.down(cs, "0518 04")
	b.expect("MM IDENTITY RESPONSE", "mobile-identity=none")
}

func TestOneBarredDomainEndsModeI(t *testing.T) {
	b := newBench(t).combined()
	b.cell.PartlyBarred = true
	b.move(1, 1)
	b.silence(time.Minute)
	b.move(2, 1)
	b.expect("LOCATION UPDATING REQUEST")
	b.expect("ROUTING AREA UPDATE REQUEST", "update-type=ra")
	b.secure(ps)
	b.down(ps, updateAccept, rai2)
	b.accept(cs, "", locationAccept, lai2)
	b.cell.PartlyBarred = false
	b.move(2, 1)
	b.expect("ROUTING AREA UPDATE REQUEST", "update-type=combined-with-imsi-attach")
}

func TestHomeIsSoughtInItsOwnCountry(t *testing.T) {
	for network, want := range map[sap.PLMN]int{{MCC: "001", MNC: "01"}: 0, {MCC: "001", MNC: "02"}: 2, {MCC: "002", MNC: "01"}: 0} {
		b := newBench(t).class("CC")
		b.cell.LAI.PLMN = network
		b.at("+CFUN=1", "OK")
		if b.wait(13 * time.Minute); len(b.sought) != want {
			t.Errorf("in %v the handset has sought %v, want %d searches", network, b.sought, want)
		}
	}
}
