format: 1
id: cc-faulty-release
title: A RELEASE with invalid mandatory information gets RELEASE COMPLETE 96, and ends the call
clauses: [TS 24.008 8.5.3]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  # An identifier whose upper half is zero asks for comprehension.
  - {step: 1, send: RELEASE, with: {cause: 16, unknown-elements: 0e02aa55}}
  - {step: 2, expect: RELEASE COMPLETE, with: {cause: 96}}
  - {step: 3, use: call-is-gone}
