package core

import (
	"errors"
	"fmt"

	"github.com/umtslab/umtslab/internal/nasmsg"
	"github.com/umtslab/umtslab/nas"
)

// Answer does what a network would with a message. An Owner may hand back one that it has claimed.
func (s *Session) Answer(m *nas.Message) {
	if m.Protocol() == nas.CC {
		s.answerCall(m)
		return
	}
	switch v := view(m).(type) {
	case nasmsg.LocationUpdatingRequest:
		s.register("LOCATION UPDATING ACCEPT", "TMSI REALLOCATION COMPLETE")
	case nasmsg.AttachRequest:
		s.register("ATTACH ACCEPT", "ATTACH COMPLETE")
	case nasmsg.RoutingAreaUpdateRequest:
		if !s.Conn.Subscriber.Attached(nas.PS) {
			s.reject("ROUTING AREA UPDATE REJECT", nasmsg.ImplicitlyDetached)
			return
		}
		s.register("ROUTING AREA UPDATE ACCEPT", "ROUTING AREA UPDATE COMPLETE")
	case nasmsg.DetachRequest:
		s.end("the handset detached")
		if !v.PowerOff {
			s.reply("DETACH ACCEPT")
		}
	case nasmsg.ServiceRequest:
		s.serve(v.Type)
	case nasmsg.CMServiceRequest:
		s.serveCM(v.Type)
	case nasmsg.CPData:
		s.answerSMS(v)
	case nasmsg.CMReestablishmentRequest:
		s.reject("CM SERVICE REJECT", nasmsg.ServiceOptionNotSupported)
	case nasmsg.ActivatePDPContextRequest:
		s.activate(v)
	case nasmsg.DeactivatePDPContextRequest:
		s.reply("DEACTIVATE PDP CONTEXT ACCEPT")
	case nasmsg.ModifyPDPContextRequest:
		s.reject("MODIFY PDP CONTEXT REJECT", nasmsg.ServiceOptionNotSupported)
	case nasmsg.MMStatus, nasmsg.GMMStatus, nasmsg.SMStatus:
		cause, _, _ := m.Get("cause")
		s.core.trace.Warnf(s.core.now, "the handset sent %s with cause %s", m.Name(), cause)
	}
}

// register accepts a location update, attach or routing area update, with new
// temporary identities (TS 24.008 clauses 4.4.4.6, 4.7.3 and 4.7.5).
func (s *Session) register(accept, complete string) {
	s.secureThen(func() {
		var identities []string
		if s.Domain == nas.CS {
			identities = []string{"mobile-identity", s.core.allocate(nas.CS).Identity().String()}
		} else {
			signature := nas.Signature(s.core.random.Uint32() >> 8)
			identities = []string{"p-tmsi", s.core.allocate(nas.PS).String(), "p-tmsi-signature", signature.String()}
		}
		if s.combined() {
			identities = append(identities, "tmsi", s.core.allocate(nas.CS).Identity().String())
		}
		s.ask(accept, with(identities...), []string{complete}, func(_ *nas.Message, err error) { s.giveUp(err) })
	})
}

// serve answers a service request, and gives the PDP contexts their bearers if it is for data.
func (s *Session) serve(service nasmsg.ServiceType) {
	subscriber := s.Conn.Subscriber
	switch data := service == nasmsg.ServiceData; {
	case !subscriber.Attached(nas.PS):
		s.reject("SERVICE REJECT", nasmsg.ImplicitlyDetached)
	case data && len(subscriber.Addresses()) == 0:
		s.reject("SERVICE REJECT", nasmsg.NoPDPContextActivated)
	default:
		s.grant("SERVICE ACCEPT", func() {
			s.Conn.granted = service == nasmsg.ServiceSignalling
			for _, c := range subscriber.contexts {
				if data && c.address.IsValid() {
					c.openBearer(s.Conn)
				}
			}
		})
	}
}

// serveCM answers a request for an MM connection. An emergency call is refused, so that none seems to have got through.
func (s *Session) serveCM(service nasmsg.CMServiceType) {
	if service == nasmsg.CallService || service == nasmsg.SMSService {
		s.grant("CM SERVICE ACCEPT", func() { s.Conn.granted = true })
	} else {
		s.reject("CM SERVICE REJECT", nasmsg.ServiceOptionNotSupported)
	}
}

// grant accepts a request for service: by security mode control, or by a message if
// that is done already (TS 24.008 clauses 4.5.1.1 and 4.7.13.3).
func (s *Session) grant(accept string, next func()) {
	if !s.Conn.Secured(s.Domain) {
		s.secureThen(next)
		return
	}
	s.reply(accept)
	next()
}

func (s *Session) secureThen(next func()) {
	s.Secure(nil, func(err error) {
		if s.giveUp(err); err == nil {
			next()
		}
	})
}

// giveUp records why one of the network's own procedures came to nothing.
func (s *Session) giveUp(err error) {
	switch {
	case err == nil:
	case s.Ended(): // A handset is free to abandon a procedure.
		s.core.trace.Notef(s.core.now, "%s: %v", mobility[s.Domain], err)
	default:
		s.core.trace.Warnf(s.core.now, "%s: %v", mobility[s.Domain], err)
	}
}

func (s *Session) reject(name string, cause nasmsg.Cause) { s.reply(name, causeFields(cause)...) }

var statusMessages = map[nas.Protocol]string{nas.MM: "MM STATUS", nas.GMM: "GMM STATUS", nas.SM: "SM STATUS"}

// undecodable answers a message that is in error (TS 24.008 clause 8).
func (s *Session) undecodable(bad *nas.DecodeError) {
	s.core.report(fmt.Errorf("a NAS message from the handset was ignored: %w", bad))
	name, answered := statusMessages[bad.Protocol]
	cause := nasmsg.InvalidMandatoryInformation
	switch {
	case !answered || bad.Protocol.Domain() != s.Domain || s.Conn.Subscriber == nil:
		return
	case errors.Is(bad, nas.ErrUnknownType):
		cause = nasmsg.MessageTypeNonExistent
	case !errors.Is(bad, nas.ErrMandatory):
		return
	}
	if bad.Protocol == nas.SM {
		s.transaction(nas.SM, bad.TI.Reply())
	}
	s.reject(name, cause)
}
