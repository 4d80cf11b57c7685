format: 1
id: unprotected-p-tmsi-reallocation
title: A P-TMSI reallocation is discarded without integrity protection
clauses: [TS 24.008 4.1.1.1.1, TS 24.008 4.7.6]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, send: P-TMSI REALLOCATION COMMAND, with: {p-tmsi: P-TMSI-2}}
  - {step: 3, silence: 5s, domain: ps}
  - {step: 4, do: secure}
  - {step: 4, do: release}
  - {step: 5, use: answer-paging}
