format: 1
id: cc-faulty-setup
title: A SETUP with invalid mandatory information gets RELEASE COMPLETE 96
clauses: [TS 24.008 8.5.3]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: answer-cs-paging}
  - {step: 2, do: secure}
  # An identifier whose upper half is zero asks for comprehension.
  - {step: 3, send: SETUP, with: {unknown-elements: 0e02aa55}}
  - {step: 4, expect: RELEASE COMPLETE, with: {cause: 96}}
