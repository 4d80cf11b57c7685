format: 1
id: routing-by-p-tmsi
title: The first message of a connection is routed by the P-TMSI
clauses: [TS 24.008 4.7.1.8a]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, do: secure}
  - {step: 3, send: P-TMSI REALLOCATION COMMAND, with: {p-tmsi: c0694001}}
  - {step: 4, expect: P-TMSI REALLOCATION COMPLETE}
  - {step: 5, do: release}
  - {step: 6, page: c0694001, domain: ps}
  # Bits 23 to 14 of the P-TMSI (TS 25.331 clause 10.3.1.6).
  - {step: 7, expect: INITIAL DIRECT TRANSFER, domain: ps, with: {local-ptmsi.routingparameter: 0b0110100101}}
  - {step: 8, expect: SERVICE REQUEST}
  - {step: 9, do: secure}
