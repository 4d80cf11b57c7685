format: 1
id: dtmf
title: Each key in a call starts a tone, and stops it once that is acknowledged
clauses: [TS 24.008 5.5.7.1, TS 24.008 5.5.7.3]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, speech: 1s}
  - {step: 2, use: tone, with: {key: "5"}}
  - {step: 3, use: tone, with: {key: "#"}}
  - {step: 4, use: call-disconnected}
