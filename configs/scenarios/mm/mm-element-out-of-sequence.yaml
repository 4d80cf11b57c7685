format: 1
id: mm-element-out-of-sequence
title: An element that comes too late in its message is passed over
clauses: [TS 24.008 8.6.2]
requires: [cs]
given: tmsi-1
steps:
  - {step: 1, handset: power-on}
  - {step: 2, expect: LOCATION UPDATING REQUEST}
  - {step: 3, do: secure}
  # A TMSI, whose place is before follow-on proceed.
  - {step: 4, send: LOCATION UPDATING ACCEPT, with: {follow-on-proceed: true, unknown-elements: 1705f400000003}}
  - {step: 5, silence: 5s, domain: cs}
  - {step: 6, do: release}
  - {step: 7, use: answer-cs-paging}
