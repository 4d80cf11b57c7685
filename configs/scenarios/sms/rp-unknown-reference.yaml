format: 1
id: rp-unknown-reference
title: RP-ACK with the reference of no transfer gets RP-ERROR 81
clauses: [TS 24.011 9.3.2]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, sms-connection]
steps:
  - {step: 1, send: CP-DATA, with: {cp-user-data: 032a}}
  - {step: 2, expect: CP-ACK}
  - {step: 3, expect: RP-ERROR, with: {reference: 42, cause: 81}}
  - {step: 4, send: CP-ACK}
