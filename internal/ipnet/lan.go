package ipnet

import (
	"bytes"
	"errors"
	"net/netip"

	"golang.org/x/net/dns/dnsmessage"
	"gvisor.dev/gvisor/pkg/tcpip"
	"gvisor.dev/gvisor/pkg/tcpip/transport/tcp"
	"gvisor.dev/gvisor/pkg/tcpip/transport/udp"

	"github.com/umtslab/umtslab/sdr"
)

// The addresses behind the cell. Handsets get those between Server and the TUN device's.
var (
	Subnet     = netip.MustParsePrefix("10.45.0.0/24")
	Server     = netip.MustParseAddr("10.45.0.1")
	TUNAddress = netip.MustParseAddr("10.45.0.254")
)

// ServerName is what pages are fetched from. The top level is reserved for tests (RFC 2606).
const ServerName = "umtslab.test"

const (
	dnsPort  = 53
	httpPort = 80
)

// LAN is the network behind the cell: one server, which answers ping, DNS and
// HTTP. It gives its own address for every name, and forwards nothing.
type LAN struct {
	*node
	dns, listener tcpip.Endpoint
	exchanges     []*exchange
	retired       []tcpip.Endpoint
	visits        []*Visit
}

// NewLAN starts the server.
func NewLAN(seed uint64) (*LAN, error) {
	n, err := newNode(Server, seed)
	if err != nil {
		return nil, err
	}
	l := &LAN{node: n}
	var dnsErr error
	l.dns, dnsErr = n.socket(udp.ProtocolNumber)
	l.listener, err = n.socket(tcp.ProtocolNumber)
	if err = errors.Join(dnsErr, err); err == nil {
		l.listener.SocketOptions().SetReceiveBufferSize(2*maxHead, true) // What follows a request's head is never read.
		err = errors.Join(
			asError(l.dns.Bind(socketAddress(Server, dnsPort))),
			asError(l.listener.Bind(socketAddress(Server, httpPort))),
			asError(l.listener.Listen(maxExchanges)))
	}
	if err != nil {
		n.Close()
		return nil, err
	}
	return l, nil
}

// Tick runs the stack's timers and the services.
func (l *LAN) Tick(now sdr.Time) {
	l.advance(now)
	l.serveDNS()
	l.serveHTTP()
}

func (l *LAN) serveDNS() {
	for {
		var query bytes.Buffer
		got, err := l.dns.Read(&query, tcpip.ReadOptions{NeedRemoteAddr: true})
		if err != nil {
			return
		}
		if reply, ok := resolve(query.Bytes()); ok {
			_, _ = l.dns.Write(bytes.NewReader(reply), tcpip.WriteOptions{To: &got.RemoteAddr}) // A lost reply is asked for again.
		}
	}
}

// resolve answers a query for an IPv4 address with the server's, and any other with no record.
func resolve(query []byte) (reply []byte, ok bool) {
	var p dnsmessage.Parser
	head, err := p.Start(query)
	if err != nil || head.Response {
		return nil, false
	}
	q, err := p.Question()
	if err != nil {
		return nil, false
	}
	m := dnsmessage.Message{
		Header:    dnsmessage.Header{ID: head.ID, Response: true, RecursionDesired: head.RecursionDesired, RecursionAvailable: true},
		Questions: []dnsmessage.Question{q},
	}
	if q.Type == dnsmessage.TypeA {
		m.Answers = []dnsmessage.Resource{{
			Header: dnsmessage.ResourceHeader{Name: q.Name, Class: q.Class, TTL: 10},
			Body:   &dnsmessage.AResource{A: Server.As4()},
		}}
	}
	reply, err = m.Pack()
	return reply, err == nil
}
