format: 1
id: cm-service-reject-other-cause
title: CM service reject 32 ends the request, and nothing else
clauses: [TS 24.008 4.5.1.1]
requires: [cs]
given: cs-attached
steps:
  - {step: 1, use: call-refused}
  - {step: 2, silence: 4s, domain: cs} # A handset may redial by itself after 5 s.
  - {step: 3, use: call-refused}
  - {step: 4, handset: hang-up}
postamble: [{use: restart}]
