format: 1
id: mm-malformed-optional-element
title: A malformed optional element counts as absent
clauses: [TS 24.008 8.7.1]
requires: [cs]
given: tmsi-1
steps:
  - {step: 1, handset: power-on}
  - {step: 2, expect: LOCATION UPDATING REQUEST}
  - {step: 3, do: secure}
  # A list of equivalent networks that is too short for one.
  - {step: 4, send: LOCATION UPDATING ACCEPT, with: {mobile-identity: TMSI-2, unknown-elements: 4a0100}}
  - {step: 5, expect: TMSI REALLOCATION COMPLETE}
  - {step: 6, do: release}
  - {step: 7, use: answer-cs-paging, with: {tmsi: TMSI-2}}
