format: 1
id: unprotected-deactivation
title: The network's deactivation is discarded without integrity protection
clauses: [TS 24.008 4.1.1.1.1]
requires: [ps]
given: [attached, pdp-context]
steps:
  - {step: 1, do: release}
  - {step: 2, use: answer-paging}
  - {step: 3, send: DEACTIVATE PDP CONTEXT REQUEST, with: {ti: $ti, ti-flag: true, cause: 36}}
  - {step: 4, silence: 5s, domain: ps}
  - {step: 5, do: secure}
  - {step: 6, use: pdp-is-active}
