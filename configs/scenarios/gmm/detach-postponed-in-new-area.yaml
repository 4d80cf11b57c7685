format: 1
id: detach-postponed-in-new-area
title: A detach that is under way starts again after the update in a new routing area
clauses: [TS 24.008 4.7.4.1.4]
requires: [ps, user-detach]
cells: {B: {rai: RAI-4}}
given: attached
steps:
  - {step: 1, handset: detach}
  - {step: 2, expect: DETACH REQUEST, cell: A}
  - {step: 3, cells: {A: {level: off}, B: {level: serving}}}
  - {step: 4, expect: ROUTING AREA UPDATE REQUEST, cell: B}
  - {step: 5, do: secure}
  - {step: 6, send: ROUTING AREA UPDATE ACCEPT}
  - {step: 7, expect: DETACH REQUEST, with: {power-off: false}, answer: true}
