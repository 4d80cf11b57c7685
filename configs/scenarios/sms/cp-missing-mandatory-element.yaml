format: 1
id: cp-missing-mandatory-element
title: CP-DATA without its user data gets CP-ERROR 96
clauses: [TS 24.011 9.2.4]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: sms-submitted}
  - {step: 2, send: CP-ACK}
  - {step: 3, send-octets: 09 01, in-transaction: true}
  - {step: 4, expect: CP-ERROR, with: {ti: $ti, cause: 96}}
