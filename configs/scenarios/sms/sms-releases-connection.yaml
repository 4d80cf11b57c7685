format: 1
id: sms-releases-connection
title: The last CP-ACK ends the MM connection, so that T3240 runs
clauses: [TS 24.011 5.3.3]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, sms-connection]
steps:
  - {step: 1, use: sms-delivered}
  - {step: 2, send: CP-ACK}
  # 10 s, from 10 % less to 10 % and 5 s more.
  - {step: 3, expect: SIGNALLING CONNECTION RELEASE INDICATION, domain: cs, after: 9s, within: 16s}
