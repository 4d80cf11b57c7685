format: 1
id: unprotected-cm-service-accept
title: CM SERVICE ACCEPT for an ordinary call is discarded without integrity protection
clauses: [TS 24.008 4.1.1.1.1]
requires: [cs]
given: cs-attached
steps:
  - {step: 1, handset: dial, with: "5550123"}
  - {step: 2, expect: CM SERVICE REQUEST}
  - {step: 3, send: CM SERVICE ACCEPT}
  - {step: 4, silence: 5s, domain: cs}
  - {step: 5, do: secure}
  - {step: 6, expect: SETUP}
  - {step: 7, send: RELEASE COMPLETE, with: {cause: 16}}
