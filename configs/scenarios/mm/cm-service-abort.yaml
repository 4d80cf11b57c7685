format: 1
id: cm-service-abort
title: A call that is given up before its MM connection is withdrawn by CM SERVICE ABORT
clauses: [TS 24.008 4.5.1.7]
requires: [cs]
given: cs-attached
steps:
  - {step: 1, handset: dial, with: "5550123"}
  - {step: 2, expect: CM SERVICE REQUEST}
  - {step: 3, handset: hang-up}
  - {step: 4, expect: CM SERVICE ABORT}
