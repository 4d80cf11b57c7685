format: 1
id: rp-missing-mandatory-element
title: RP-DATA that ends after its reference gets RP-ERROR 96
clauses: [TS 24.011 9.3.4, TS 24.011 6.3.4]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, sms-connection]
steps:
  - {step: 1, send: CP-DATA, with: {cp-user-data: 012a}}
  - {step: 2, expect: CP-ACK}
  - {step: 3, expect: RP-ERROR, with: {reference: 42, cause: 96}}
  - {step: 4, send: CP-ACK}
