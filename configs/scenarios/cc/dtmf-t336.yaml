format: 1
id: dtmf-t336
title: A tone that gets no answer is given up after T336, and not repeated
clauses: [TS 24.008 5.5.7.1, TS 24.008 11.3]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, speech: 1s}
  - {step: 2, handset: press-key, with: "1"}
  - {step: 3, expect: START DTMF}
  - {step: 4, silence: 11s, domain: cs} # T336 is 10 s, and the tolerance 10 %.
  - {step: 5, use: tone}
  - {step: 6, use: call-disconnected}
