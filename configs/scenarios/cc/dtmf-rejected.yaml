format: 1
id: dtmf-rejected
title: A tone that the network rejects is not stopped, and the next one is free to start
clauses: [TS 24.008 5.5.7.1, TS 24.008 5.5.7.3]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, speech: 1s}
  - {step: 2, handset: press-key, with: "1"}
  - {step: 3, expect: START DTMF}
  - {step: 4, send: START DTMF REJECT, with: {cause: 63}}
  - {step: 5, silence: 3s, domain: cs}
  - {step: 6, use: tone}
  - {step: 7, use: call-disconnected}
