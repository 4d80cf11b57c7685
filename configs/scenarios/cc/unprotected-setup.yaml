format: 1
id: unprotected-setup
title: An incoming call is discarded without integrity protection
clauses: [TS 24.008 4.1.1.1.1]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: answer-cs-paging}
  - {step: 2, send: SETUP}
  - {step: 3, silence: 3s, domain: cs}
  - {step: 4, do: secure}
  - {step: 5, use: call-is-gone}
