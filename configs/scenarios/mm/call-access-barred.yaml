format: 1
id: call-access-barred
title: No call is asked for while the access class is barred
clauses: [TS 24.008 4.5.1.2, TS 24.008 4.1.1.5]
requires: [cs]
given: cs-attached
steps:
  - {step: 1, cells: {A: {barred: [ACCESS-CLASS]}}}
  - {step: 1, wait: 10s} # The handset reads the broadcast again.
  - {step: 2, handset: dial, with: "5550123"}
  - {step: 3, silence: 20s, strict: true}
  - {step: 3, handset: hang-up}
  - {step: 4, cells: {A: {barred: []}}}
  - {step: 4, wait: 10s}
  - {step: 5, use: call-refused}
postamble: [{handset: hang-up}]
