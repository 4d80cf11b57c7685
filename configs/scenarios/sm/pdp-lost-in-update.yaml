format: 1
id: pdp-lost-in-update
title: A context that the accept of an update does not list is dropped
clauses: [TS 24.008 4.7.5.1.3]
requires: [ps]
cells: {B: {level: off}}
given: [attached, pdp-context]
steps:
  - {step: 1, do: release}
  - {step: 2, use: enter-cell-b, with: {rai: RAI-4}}
  - {step: 3, expect: ROUTING AREA UPDATE REQUEST, with: {pdp-context-status: any}}
  - {step: 4, do: secure}
  - {step: 5, send: ROUTING AREA UPDATE ACCEPT, with: {pdp-context-status: none}}
  - {step: 6, use: pdp-is-gone}
