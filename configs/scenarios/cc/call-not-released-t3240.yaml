format: 1
id: call-not-released-t3240
title: A connection that the network keeps after a call is given up after T3240
clauses: [TS 24.008 4.5.3.1]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, use: call-disconnected}
  # 10 s, from 10 % less to 10 % and 5 s more.
  - {step: 2, expect: SIGNALLING CONNECTION RELEASE INDICATION, domain: cs, after: 9s, within: 16s}
